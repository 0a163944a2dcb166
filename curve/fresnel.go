package curve

import "github.com/cornu-geo/cornu/internal/fresnel"

// Fresnel sets c[i] and s[i] to the integrals of cos(πt²/2) and sin(πt²/2) from 0 to x[i], within
// a few ulps. They are the points of the clothoid whose scale is 1/√π. It panics if c or s is shorter
// than x.
func Fresnel(c, s, x []float64) { fresnel.Fill(c[:len(c):len(c)], s[:len(s):len(s)], x) }
