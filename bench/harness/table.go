package harness

import (
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
)

// PrintTable prints a row per result. The ratio is that row's median time over
// the first row's.
func PrintTable(out io.Writer, results []Result) error {
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "program\tmedian\tfastest-slowest\tCPU\tpeak memory\tratio\tanswer")
	for _, r := range results {
		if r.Missing != "" {
			fmt.Fprintf(table, "%s\t-\t-\t-\t-\t-\tskipped: %s is not installed\n", r.Name, r.Missing)
			continue
		}
		memory, ratio := "-", "-"
		if r.PeakMemory > 0 {
			memory = fmt.Sprintf("%.0f MB", float64(r.PeakMemory)/1e6)
		}
		if results[0].Missing == "" {
			ratio = fmt.Sprintf("%.1fx", r.Wall.Median().Seconds()/results[0].Wall.Median().Seconds())
		}
		fmt.Fprintf(table, "%s\t%.3f s\t%.3f-%.3f s\t%.3f s\t%s\t%s\t%s\n", r.Name,
			r.Wall.Median().Seconds(), slices.Min(r.Wall).Seconds(), slices.Max(r.Wall).Seconds(),
			r.CPU.Median().Seconds(), memory, ratio, r.Answer)
	}
	return table.Flush()
}
