package gml

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnExceptionReportIsNotData(t *testing.T) {
	for _, doc := range []string{
		`<o:ExceptionReport xmlns:o="http://www.opengis.net/ows/1.1"><o:Exception><o:ExceptionText>No such layer</o:ExceptionText></o:Exception></o:ExceptionReport>`,
		"<ServiceExceptionReport><ServiceException>\n No such layer\n</ServiceException></ServiceExceptionReport>",
	} {
		var last error
		for _, err := range NewDecoder(strings.NewReader(doc), Options{}).Features(t.Context()) {
			last = err
		}
		assert.ErrorContains(t, last, `a service's report of an error: "No such layer"`)
	}
}
