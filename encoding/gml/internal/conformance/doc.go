// Package conformance has only tests. They try every geometry and topology element of GML in every
// version that has it, and hold the tables of docs/conformance.md to what they find.
package conformance
