package index

import "github.com/golang/geo/r2"

// Box is a closed rectangle with sides along the axes.
type Box struct{ MinX, MinY, MaxX, MaxY float64 }

// BoxOf returns the smallest box around two points.
func BoxOf(a, b r2.Point) Box {
	return Box{min(a.X, b.X), min(a.Y, b.Y), max(a.X, b.X), max(a.Y, b.Y)}
}

// Meets reports whether two boxes share a point.
func (b *Box) Meets(o *Box) bool {
	return b.MinX <= o.MaxX && o.MinX <= b.MaxX && b.MinY <= o.MaxY && o.MinY <= b.MaxY
}

// Union returns the smallest box around both.
func (b Box) Union(o Box) Box {
	return Box{min(b.MinX, o.MinX), min(b.MinY, o.MinY), max(b.MaxX, o.MaxX), max(b.MaxY, o.MaxY)}
}

// Grow returns the box with a margin on every side.
func (b Box) Grow(margin float64) Box {
	return Box{b.MinX - margin, b.MinY - margin, b.MaxX + margin, b.MaxY + margin}
}
