package gml

import (
	"errors"
	"fmt"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// isExceptionReport reports whether e is the root of what an OGC service sends in place of data.
// It holds no geometry, so a failed download would otherwise pass as valid.
func isExceptionReport(e xmlscan.Element) bool {
	return e.Depth() == 0 && (e.Local() == "ExceptionReport" || e.Local() == "ServiceExceptionReport")
}

// serviceError quotes the first complaint of an exception report.
func serviceError(report xmlscan.Element) error {
	const (
		lead    = "it is not data, but a service's report of an error"
		longest = 200 // characters of the complaint
	)
	if !report.Closed() {
		return errors.New(lead)
	}
	for report.First().Exists() {
		report = report.First()
	}
	return fmt.Errorf("%s: %.*q", lead, longest, xmlscan.TrimSpace(report.Text()))
}
