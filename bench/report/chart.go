package report

import (
	"fmt"
	"html"
	"math"
	"strings"

	"github.com/cornu-geo/cornu/bench/harness"
)

// The layout, in pixels. The axis is logarithmic, from leastRatio to greatestRatio.
const (
	width, top, rowHeight     = 900, 64, 22
	axisLeft, axisRight       = 470, 830
	leastRatio, greatestRatio = 0.25, 32

	reachedColour, missedColour = "#2a7ab0", "#e08a1e"
)

func position(ratio float64) float64 {
	share := math.Log(ratio/leastRatio) / math.Log(greatestRatio/leastRatio)
	return axisLeft + (axisRight-axisLeft)*min(max(share, 0), 1)
}

// chart draws a bar from 1 to each ratio that has a goal, and a mark at the goal.
func chart(records []harness.Record) string {
	var bars strings.Builder
	y := top
	for _, record := range records {
		for _, r := range record.Rows {
			if r.Goal > 0 && r.Ratio() > 0 {
				bars.WriteString(bar(r, y))
				y += rowHeight
			}
		}
	}
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="12" fill="#222">
<title>The peer's time over Cornu's</title>
<rect width="100%%" height="100%%" fill="#fff"/>
<text x="16" y="26" font-size="15" font-weight="bold">The peer's time over Cornu's</text>
<rect x="470" y="15" width="14" height="14" fill="%s"/><text x="490" y="26">goal reached</text>
<rect x="590" y="15" width="14" height="14" fill="%s"/><text x="610" y="26">goal missed</text>
<rect x="712" y="13" width="2" height="18"/><text x="720" y="26">goal</text>
`, width, y+12, reachedColour, missedColour)
	for ratio := leastRatio; ratio <= greatestRatio; ratio *= 2 {
		fmt.Fprintf(&out, `<path d="M%.1[1]f %[2]dV%[3]d" stroke="#ddd"/><text x="%.1[1]f" y="%[4]d" text-anchor="middle" fill="#666">%[5]s</text>`+"\n",
			position(ratio), top-4, y, top-10, times(ratio))
	}
	return out.String() + bars.String() + "</svg>\n"
}

func bar(r harness.Row, y int) string {
	colour, one, ratio, goal := reachedColour, position(1), position(r.Ratio()), position(r.Goal)
	if r.Ratio() < r.Goal {
		colour = missedColour
	}
	return fmt.Sprintf(`<text x="%d" y="%d" text-anchor="end">%s <tspan fill="#666">· %s</tspan></text>`,
		axisLeft-10, y+15, html.EscapeString(r.Work), html.EscapeString(r.Peer.Name)) +
		fmt.Sprintf(`<rect x="%.1f" y="%d" width="%.1f" height="14" fill="%s"/>`, min(one, ratio), y+4, math.Abs(ratio-one), colour) +
		fmt.Sprintf(`<rect x="%.1f" y="%d" width="2" height="18"/>`, goal-1, y+2) +
		fmt.Sprintf(`<text x="%.1f" y="%d">%s</text>`+"\n", max(one, ratio, goal)+6, y+15, times(r.Ratio()))
}
