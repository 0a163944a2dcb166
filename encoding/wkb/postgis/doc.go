// Package postgis tests wkb.Column and wkt.Column against a real PostGIS. It is a module of its
// own, so that the drivers are no dependency of Cornu's users.
//
// The tests have the build tag peers, and need a connection string in CORNU_POSTGIS.
package postgis
