package epsg

// Version is the release of the dataset.
const Version = "v10.076"

var ellipsoids = [...]Ellipsoid{}

var lengths = [...]Length{}
