package export

import (
	"io"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func excel(io.Writer, *shop.Problem, solve.Result) error {
	return say.That("Excel export is not built yet")
}

func template(io.Writer) error { return say.That("the template is not built yet") }
