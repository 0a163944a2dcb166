//go:build ignore

// This program derives the Fourier series of the geodesic integrals in exact
// rational arithmetic and writes them to series_gen.go.
//
// With z = exp(2iσ), the factor w = √(1 + k²sin²σ) common to all the integrands
// is √((1-εz)(1-ε/z)) / (1-ε). So each of them is a polynomial in ε, n, z and
// 1/z once the small terms are dropped, and its powers of z are its harmonics.
package main

import (
	"bytes"
	"fmt"
	"go/format"
	"log"
	"math/big"
	"os"
	"strings"
)

const order = 6

// term is ε^eps · n^n · z^z.
type term struct{ eps, n, z int }

type poly map[term]*big.Rat

func monomial(num, den int64, t term) poly { return poly{t: big.NewRat(num, den)} }

func constant(num, den int64) poly { return monomial(num, den, term{}) }

func (p poly) at(t term) *big.Rat {
	if c, ok := p[t]; ok {
		return c
	}
	return new(big.Rat)
}

func sum(ps ...poly) poly {
	out := poly{}
	for _, p := range ps {
		for t, c := range p {
			out[t] = new(big.Rat).Add(out.at(t), c)
		}
	}
	return out
}

func (p poly) times(q poly) poly {
	out := poly{}
	for s, a := range p {
		for t, b := range q {
			if u := (term{s.eps + t.eps, s.n + t.n, s.z + t.z}); u.eps+u.n <= order {
				out[u] = new(big.Rat).Add(out.at(u), new(big.Rat).Mul(a, b))
			}
		}
	}
	return out
}

// binomial returns (1+x)^(num/den) for a small x.
func binomial(x poly, num, den int64) poly {
	out, next := constant(1, 1), constant(1, 1)
	for k := range int64(order) {
		next = next.times(x).times(constant(num-k*den, (k+1)*den))
		out = sum(out, next)
	}
	return out
}

// scaleHarmonics multiplies the coefficient of each z^j by factor(j).
func (p poly) scaleHarmonics(factor func(j int64) *big.Rat) poly {
	out := poly{}
	for t, c := range p {
		out[t] = new(big.Rat).Mul(c, factor(int64(t.z)))
	}
	return out
}

// mean is the average of p over σ.
func (p poly) mean() poly {
	return p.scaleHarmonics(func(j int64) *big.Rat {
		if j == 0 {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
}

// derivative is dp/dσ divided by i.
func (p poly) derivative() poly {
	return p.scaleHarmonics(func(j int64) *big.Rat { return big.NewRat(2*j, 1) })
}

// wave is i times the periodic part of the integral of p over σ.
func (p poly) wave() poly {
	return p.scaleHarmonics(func(j int64) *big.Rat {
		if j == 0 {
			return new(big.Rat)
		}
		return big.NewRat(1, 2*j)
	})
}

// invert returns dσ/dτ as a function of τ, given dτ/dσ with mean 1, by Lagrange's theorem.
func invert(p poly) poly {
	out, power := constant(1, 1), constant(1, 1)
	for m := int64(1); m <= order; m++ {
		power = power.times(p.wave()).times(constant(-1, m))
		next := power
		for range m {
			next = next.derivative()
		}
		out = sum(out, next)
	}
	return out
}

// integral returns the coefficient of σ (j = 0) or of sin 2jσ in the integral of p.
func (p poly) integral(j, eps, n int) *big.Rat {
	return new(big.Rat).Quo(p.at(term{eps, n, j}), big.NewRat(int64(max(j, 1)), 1))
}

// horner writes a polynomial in x, given its coefficients from the constant up.
func horner(x string, degree int, coefficient func(k int) *big.Rat) string {
	out := ""
	for k := degree; k >= 0; k-- {
		c := coefficient(k)
		literal := strings.Replace(c.RatString(), "/", ".0/", 1)
		switch {
		case c.Sign() == 0 && out == "":
		case c.Sign() == 0:
			out = fmt.Sprintf("%s*(%s)", x, out)
		case out == "":
			out = literal
		default:
			out = fmt.Sprintf("%s+%s*(%s)", literal, x, out)
		}
	}
	if out == "" {
		return "0"
	}
	return out
}

// writeSeries writes an integrand whose harmonic j holds only ε^j times even powers of ε.
func writeSeries(out *bytes.Buffer, name, doc string, p poly) {
	fmt.Fprintf(out, "\n// %s %s\nfunc %[1]s(eps float64, c *series) {\n", name, doc)
	fmt.Fprintln(out, "eps2 := eps*eps\neps3, eps4 := eps2*eps, eps2*eps2\neps5, eps6 := eps3*eps2, eps3*eps3")
	for j, power := range []string{"", "eps*", "eps2*", "eps3*", "eps4*", "eps5*", "eps6*"} {
		rest := horner("eps2", order/2, func(k int) *big.Rat { return p.integral(j, j+2*k, 0) })
		fmt.Fprintf(out, "c[%d] = %s(%s)\n", j, power, rest)
	}
	fmt.Fprintln(out, "}")
}

// writeTable writes an integrand that depends on n. It is multiplied by f, so one order less will do.
func writeTable(out *bytes.Buffer, name, doc string, p poly) {
	fmt.Fprintf(out, "\n// %s %s\nfunc %[1]s(n float64) [order][order]float64 {\nreturn [order][order]float64{\n", name, doc)
	for j := range order {
		fmt.Fprintln(out, "{")
		for eps := j; eps < order; eps++ {
			fmt.Fprintf(out, "%d: %s,\n", eps, horner("n", order, func(k int) *big.Rat { return p.integral(j, eps, k) }))
		}
		fmt.Fprintln(out, "},")
	}
	fmt.Fprintln(out, "}\n}")
}

func main() {
	minusOne, minusEps := constant(-1, 1), monomial(-1, 1, term{eps: 1})
	modulus := func(num int64) poly { // |1-εz|^num
		return binomial(monomial(-1, 1, term{eps: 1, z: 1}), num, 2).times(binomial(monomial(-1, 1, term{eps: 1, z: -1}), num, 2))
	}
	distance := modulus(1)
	normalised := distance.times(binomial(sum(distance.mean(), minusOne), -1, 1))
	w := distance.times(binomial(minusEps, -1, 1))
	halfOneLessN := sum(constant(1, 2), monomial(-1, 2, term{n: 1}))
	lag := binomial(sum(w, minusOne).times(halfOneLessN), -1, 1)

	out := bytes.NewBufferString("// Code generated by gen.go. DO NOT EDIT.\n\npackage geodesy\n")
	writeSeries(out, "distanceSeries", "sets c to the integral of (1-ε)w - 1.", sum(distance, minusOne))
	writeSeries(out, "reciprocalSeries", "sets c to the integral of 1/((1-ε)w) - 1.", sum(modulus(-1), minusOne))
	writeSeries(out, "arcSeries", "sets c to σ - τ as a series in τ, the distance scaled to agree with σ at each quarter turn.", sum(invert(normalised), minusOne))
	writeTable(out, "lagTable", "holds at [j][k] the coefficient of ε^k in term j of the integral of (2-f)/(1+(1-f)w).", lag)
	source, err := format.Source(out.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("series_gen.go", source, 0o644); err != nil {
		log.Fatal(err)
	}
}
