// Package seal keeps an interface to this module's own types, so that it can gain methods without
// breaking anyone.
package seal

// Sealed is embedded in the interface.
type Sealed interface{ sealed() }

// Mark is embedded, first and under an unexported alias, in each type that implements it.
type Mark struct{}

func (Mark) sealed() {}
