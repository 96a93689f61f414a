package search

import (
	"os"
	"strconv"
)

func env(n string, d float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(n), 64); err == nil {
		return v
	}
	return d
}

var tune = struct {
	thrift, makespanThrift, aim, heat, cold, ample float64
	critical                                       int32
}{env("THRIFT", 0.2), env("MTHRIFT", 0.3), env("AIM", 0.2), env("HEAT", 1), env("COLD", 0.03), env("AMPLE", 2000), int32(env("CRIT", 60))}
