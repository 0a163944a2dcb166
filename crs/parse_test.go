package crs

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func mustParse(t *testing.T, name string) *CRS {
	t.Helper()
	c, _, err := Parse(name)
	require.NoError(t, err)
	return c
}

func TestParse(t *testing.T) {
	const def = "http://www.opengis.net/def/crs"
	for _, tc := range []struct {
		name, want     string
		authorityOrder bool
	}{
		{"EPSG:25832", "EPSG:25832", false},
		{"EPSG:900913", "EPSG:3857", false},
		{"http://www.opengis.net/gml/srs/epsg.xml#4258", "EPSG:4258", false},
		{def + "/EPSG/0/4326", "EPSG:4326", true},
		{"https://www.opengis.net/def/crs/EPSG/9.9.1/4326/", "EPSG:4326", true},
		{"urn:ogc:def:crs:EPSG::4326", "EPSG:4326", true},
		{"urn:ogc:def:crs:EPSG:6.12:4326", "EPSG:4326", true},
		{"urn:ogc:def:crs:EPSG:4326", "EPSG:4326", true},
		{"urn:x-ogc:def:crs:EPSG:4258", "EPSG:4258", true},
		{"urn:opengis:def:crs:EPSG::28992", "EPSG:28992", true},
		{"urn:EPSG:geographicCRS:4326", "EPSG:4326", true},

		{"CRS84", "OGC:CRS84", true},
		{"CRS:84", "OGC:CRS84", true},
		{"OGC:CRS83", "OGC:CRS83", true},
		{"urn:ogc:def:crs:OGC:1.3:CRS27", "OGC:CRS27", true},
		{"urn:ogc:def:crs:OGC:2:84", "OGC:CRS84", true},
		{def + "/OGC/0/CRS84h", "OGC:CRS84h", true},

		{"EPSG:25832+5783", "EPSG:25832+5783", false},
		{"EPSG:25832 + EPSG:5783", "EPSG:25832+5783", false},
		{"OGC:CRS84+EPSG:3855", "OGC:CRS84+EPSG:3855", true},
		{"urn:ogc:def:crs,crs:EPSG:6.12:3068,crs:EPSG:6.12:5783", "EPSG:3068+5783", true},
		{"urn:ogc:def:crs, crs:EPSG::4258, crs:EPSG::5621", "EPSG:4258+5621", true},
		{def + "-compound?2=" + def + "/EPSG/0/5709&1=" + def + "/EPSG/0/28992", "EPSG:28992+5709", true},
		{"urn:diggs:def:crs:DIGGS:0.1:26910_5703", "EPSG:26910+5703", true},

		{"urn:adv:crs:ETRS89_UTM33", "EPSG:25833", false},
		{"urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH", "EPSG:25832+5783", false},
		{"urn:adv:crs:ETRS89_UTM32*ETRS89_h", "EPSG:25832+ETRS89_h", false},
		{"urn:adv:crs:DE_DHDN_3GK3_NI100*DE_DHHN2016_NH", "EPSG:31467+7837", false},
		{"urn:adv:crs:DE_42-83_3GK4", "EPSG:2398", false},
		{"urn:adv:crs:ETRS89_Lat-Lon", "EPSG:4258", true},
		{"urn:adv:crs:ETRS89_Lat-Lon-h", "EPSG:4937", true},
		{"fguuid:jgd2000.bl", "EPSG:4612", true},
		{"fguuid:jgd2011.bl", "EPSG:6668", true},
	} {
		t.Run(tc.name, func(t *testing.T) {
			c, authorityOrder, err := Parse(tc.name)
			require.NoError(t, err)
			assert.Equal(t, tc.want, c.String())
			assert.Equal(t, tc.authorityOrder, authorityOrder)
			assert.Same(t, c, mustParse(t, " \n"+strings.ToUpper(tc.name)+"\t"))
			assert.True(t, c.Equal(mustParse(t, c.String())), "its short name reads back")
		})
	}
}

func TestParseSaysWhy(t *testing.T) {
	for name, why := range map[string]string{
		"":                                    "expected a name such as",
		"25832":                               "expected a name such as",
		"#grid":                               "a definition in a document",
		"EPSG:1":                              "no system with the code 1",
		"EPSG:69862":                          "no system with the code 69862", // 4326 + 2^16
		"EPSG:-4326":                          "not an EPSG code",
		"urn:ogc:def:crs:EPSG::":              "not an EPSG code",
		"urn:ogc:def:uom:EPSG::4326":          "expected a name such as",
		"ESRI:54009":                          `authority "ESRI"`,
		"EPSG:4979+5783":                      "EPSG:4979, is not a 2D system",
		"EPSG:25832+4326":                     "EPSG:4326, is not a vertical system",
		"urn:ogc:def:crs,crs:a,crs:b,crs:c":   "not 3 parts",
		"urn:adv:crs:ETRS89_UTM321":           `"ETRS89_UTM321" has no built-in`,
		"urn:adv:crs:ETRS89_UTM32*DE_LOCAL_H": `"DE_LOCAL_H" has no built-in`,
		"fguuid:tokyo.bl":                     "expected jgd2000.bl",
	} {
		_, _, err := Parse(name)
		require.ErrorIs(t, err, ErrUnknown, name)
		assert.ErrorContains(t, err, why, name)
	}
}

func TestAdVNamesResolve(t *testing.T) {
	for _, a := range advPositions {
		assert.GreaterOrEqual(t, mustParse(t, "urn:adv:crs:"+a.name).Dimension(), 2, a.name)
	}
	for _, a := range advHeights {
		assert.Equal(t, 3, mustParse(t, "urn:adv:crs:etrs89_utm32*"+a.name).Dimension(), a.name)
	}
}

func TestAdVGaussKruegerZoneIsOptional(t *testing.T) {
	area, _ := mustParse(t, "urn:adv:crs:DE_DHDN_3GK3").Area()
	assert.True(t, area.X.Contains(3_500_000) && area.X.Contains(500_000))
	area, _ = mustParse(t, "EPSG:31467").Area()
	assert.False(t, area.X.Contains(500_000))
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"EPSG:4326+5783", "urn:ogc:def:crs,crs:EPSG::3068,crs:EPSG::5783", "urn:adv:crs:DE_DHDN_3GK3*ETRS89_h",
		"http://www.opengis.net/def/crs-compound?1=CRS84&2=EPSG:5703",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, name string) {
		c, _, err := Parse(name)
		if err != nil {
			require.ErrorIs(t, err, ErrUnknown)
			return
		}
		assert.True(t, c.Equal(mustParse(t, c.String())))
	})
}

func BenchmarkParse(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := Parse("urn:ogc:def:crs:EPSG::25832"); err != nil {
			b.Fatal(err)
		}
	}
}
