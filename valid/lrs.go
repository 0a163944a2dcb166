package valid

// Rules about linear referencing. Readers report them.
const (
	MeasureOffElement Rule = "measure-off-element"
	BadReferent       Rule = "bad-referent"
)
