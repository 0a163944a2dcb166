package fresnel

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRunWithoutSciPy(t *testing.T) {
	var out strings.Builder
	assert.NoError(t, Run(t.Context(), []string{"-count", "10", "-python", "absent"}, &out))
	assert.Regexp(t, `(?s)skipped: absent has no SciPy.*ascending +Cornu`, out.String())
}

func TestDisagreementIsAnError(t *testing.T) {
	_, err := job{x: []float64{2}}.compare([]float64{0.5, 0.25}, []float64{0.5, 0.25 + 1e-14})
	assert.ErrorContains(t, err, "at 2 Cornu has 0.25")
}
