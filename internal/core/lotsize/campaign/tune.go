package campaign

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

var tune = struct{ up, down, most, hot, cold, ample, longest float64 }{env("UP", 1.02), env("DOWN", 1.02), env("MOST", 20), env("HOT", 0.6), env("COLD", 0.02), env("AMPLE", 2000), env("LONGEST", 40000)}
