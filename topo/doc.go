// Package topo has the topology of ISO 19107 and GML: nodes, edges, faces and solids, which know
// what bounds them and what they bound.
//
// [Build] makes a [Complex] from geometry, and gives each input its [Expression]. A planar complex
// can then be edited with the operations of SQL/MM. [Assemble] makes one from a topology as it was
// written, and says what is wrong with it. [CheckCoverage] and [CheckNetwork] find the overlaps,
// gaps and loose ends between features.
//
// The signs are those of GML. An edge is bounded by its start negatively and its end positively.
// A face lies to the left of its directed edges, and a solid behind its directed faces.
//
// To route, build the complex of the roads and of the points to travel between. The expression of
// each point names its node, and [Graph.Shortest] searches the [Complex.NodeGraph].
package topo
