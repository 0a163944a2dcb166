// Command gen builds the tables of package epsg from PROJ's copy of the EPSG dataset. It writes them
// to the current directory, and needs the sqlite3 and cs2cs commands.
package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"flag"
	"fmt"
	"go/format"
	"log"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

func main() {
	path := flag.String("db", "/usr/share/proj/proj.db", "PROJ's database")
	flag.Parse()
	log.SetFlags(0)
	ctx, db := context.Background(), database(*path)
	if err := writeDataset(ctx, db); err != nil {
		log.Fatal(err)
	}
	if err := writeSystems(ctx, db); err != nil {
		log.Fatal(err)
	}
}

func writeDataset(ctx context.Context, db database) error {
	version, err := query[struct{ Value string }](ctx, db, versionQuery)
	if err != nil {
		return err
	}
	ellipsoids, err := query[ellipsoid](ctx, db, ellipsoidsQuery)
	if err != nil {
		return err
	}
	lengths, err := query[epsg.Length](ctx, db, lengthsQuery)
	if err != nil {
		return err
	}
	var b bytes.Buffer
	b.WriteString("// Code generated from IOGP's EPSG Geodetic Parameter Dataset by ../gen. DO NOT EDIT.\n\npackage epsg\n\n")
	fmt.Fprintf(&b, "// Version is the release of the dataset.\nconst Version = %q\n\n", version[0].Value)
	b.WriteString("var ellipsoids = [...]Ellipsoid{\n")
	for _, e := range ellipsoids {
		fmt.Fprintf(&b, "{%d, %v, %v}, // %s\n", e.Code, e.A*e.Metres, e.flattening(), e.Name)
	}
	b.WriteString("}\n\nvar lengths = [...]Length{\n")
	for _, l := range lengths {
		fmt.Fprintf(&b, "{%d, %q, %v},\n", l.Code, l.Name, l.Metres)
	}
	b.WriteString("}\n")
	for _, table := range [...][2]string{{"datums", datumsQuery}, {"coordinateSystems", coordinateSystemsQuery}} {
		if err := writeLinks(ctx, db, &b, table[0], table[1]); err != nil {
			return err
		}
	}
	source, err := format.Source(b.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile("dataset.go", source, 0o666)
}

// writeLinks declares a table of the pairs of codes that a query gives.
func writeLinks(ctx context.Context, db database, b *bytes.Buffer, name, sql string) error {
	const perLine = 8
	links, err := query[struct{ Code, Target uint16 }](ctx, db, sql)
	if err != nil {
		return err
	}
	fmt.Fprintf(b, "\nvar %s = [...]link{", name)
	for i, l := range links {
		if i%perLine == 0 {
			b.WriteByte('\n')
		}
		fmt.Fprintf(b, "{%d, %d},", l.Code, l.Target)
	}
	b.WriteString("\n}\n")
	return nil
}

func writeSystems(ctx context.Context, db database) error {
	systems, err := readSystems(ctx, db)
	if err != nil {
		return err
	}
	rows, err := makeRows(systems)
	if err != nil {
		return err
	}
	byCode := make(map[uint16]system)
	for _, s := range systems {
		byCode[s.Code] = s
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, s := range systems {
		horizontal := s
		if s.Horizontal != 0 {
			horizontal = byCode[s.Horizontal]
		}
		group.Go(func() (err error) {
			rows[i].Area, err = area(ctx, db, horizontal, byCode[horizontal.Geodetic], s.Extents)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	table, err := binary.Append(nil, binary.LittleEndian, rows)
	if err != nil {
		return err
	}
	return os.WriteFile("systems.bin", table, 0o666)
}
