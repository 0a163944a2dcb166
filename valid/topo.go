package valid

import "github.com/cornu-geo/cornu/topo"

// Rules about a topology as it was written. Readers report them.
const (
	TopoEdgeEnds     = Rule(topo.EdgeEnds)
	TopoBoundaryOpen = Rule(topo.BoundaryOpen)
	TopoCoboundary   = Rule(topo.CoboundaryMismatch)
	TopoEdgeOrder    = Rule(topo.EdgeOrder)
	TopoUniversal    = Rule(topo.Universal)
	TopoGeometry     = Rule(topo.GeometryMismatch)
	TopoCrossing     = Rule(topo.Crossing)
	TopoCollection   = Rule(topo.BadCollection)
)

// Rules between features, which [topo.CheckCoverage] and [topo.CheckNetwork] apply.
const (
	CoverageOverlap   = Rule(topo.Overlap)
	CoverageGap       = Rule(topo.Gap)
	NetworkDangle     = Rule(topo.Dangle)
	NetworkUndershoot = Rule(topo.Undershoot)
)
