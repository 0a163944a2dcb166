package exact

import (
	"math/big"
	"sync/atomic"
)

// surd is an immutable exact number: a binary fraction, or a + b·√r, where a, b and r are
// surds over older roots only. Sums and products stay in that form, and a sign takes one
// squaring for each root. The roots need not be independent.
type surd struct {
	dyadic *big.Float // if root is nil
	a, b   *surd
	root   *radical
}

type radical struct {
	square *surd
	age    uint64 // later roots have higher numbers
}

var radicals atomic.Uint64

// unrounded returns a number whose precision is never reached. It takes only the memory that
// its value needs.
func unrounded() *big.Float { return new(big.Float).SetPrec(big.MaxPrec) }

func dyadicOf(v float64) *surd { return &surd{dyadic: big.NewFloat(v)} }

func (x *surd) sqrt() *surd {
	return &surd{a: dyadicOf(0), b: dyadicOf(1), root: &radical{x, radicals.Add(1)}}
}

// newerFirst orders two operands so that the first holds the latest root.
func newerFirst(x, y *surd) (first, second *surd) {
	if y.root != nil && (x.root == nil || y.root.age > x.root.age) {
		return y, x
	}
	return x, y
}

func (x *surd) neg() *surd {
	if x.root == nil {
		return &surd{dyadic: new(big.Float).Neg(x.dyadic)}
	}
	return &surd{a: x.a.neg(), b: x.b.neg(), root: x.root}
}

func (x *surd) add(y *surd) *surd {
	switch x, y = newerFirst(x, y); x.root {
	case nil:
		return &surd{dyadic: unrounded().Add(x.dyadic, y.dyadic)}
	case y.root:
		return &surd{a: x.a.add(y.a), b: x.b.add(y.b), root: x.root}
	}
	return &surd{a: x.a.add(y), b: x.b, root: x.root}
}

func (x *surd) mul(y *surd) *surd {
	switch x, y = newerFirst(x, y); x.root {
	case nil:
		return &surd{dyadic: unrounded().Mul(x.dyadic, y.dyadic)}
	case y.root:
		return &surd{
			a:    x.a.mul(y.a).add(x.b.mul(y.b).mul(x.root.square)),
			b:    x.a.mul(y.b).add(x.b.mul(y.a)),
			root: x.root,
		}
	}
	return &surd{a: x.a.mul(y), b: x.b.mul(y), root: x.root}
}

// norm returns a² − b²r, the product of a + b√r and a − b√r.
func (x *surd) norm() *surd { return x.a.mul(x.a).add(x.b.mul(x.b).mul(x.root.square).neg()) }

func (x *surd) sign() int {
	if x.root == nil {
		return x.dyadic.Sign()
	}
	a, b := x.a.sign(), x.b.sign()
	switch {
	case b == 0 || a == b:
		return a
	case a == 0:
		return b * x.root.square.sign()
	}
	return a * x.norm().sign()
}

// approximate returns the value with a relative error far below that of a float64.
func (x *surd) approximate() *big.Float {
	const bits = 128
	result := new(big.Float).SetPrec(bits)
	if x.root == nil {
		return result.Set(x.dyadic)
	}
	a, b := x.a.approximate(), x.b.approximate()
	b.Mul(b, new(big.Float).Sqrt(x.root.square.approximate()))
	if a.Sign()*b.Sign() >= 0 {
		return result.Add(a, b)
	}
	return result.Quo(x.norm().approximate(), a.Sub(a, b)) // the same, without cancellation
}
