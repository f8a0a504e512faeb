//go:build widest

package call

import "aplrepl/arrays"

const widest = true

// Stored takes over v and returns it in its widest type. Tests run with this
// tag too, to show that the storage type never changes an answer.
func Stored(c *Context, v arrays.Value) arrays.Value {
	if v.IsSimpleScalar() {
		return v
	}
	kind := v.Kind().Join(arrays.Float)
	if v.Kind().IsChar() {
		kind = arrays.Char32
	}
	wide := c.Convert(v, kind)
	c.Release(v)
	return wide
}
