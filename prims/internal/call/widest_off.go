//go:build !widest

package call

import "aplrepl/arrays"

const widest = false

// Stored returns v. With the widest tag it widens v first.
func Stored(_ *Context, v arrays.Value) arrays.Value { return v }
