package workbook

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Tables are the input tables that read back as p.
func Tables(p *shop.Problem) []sheet.Table { panic("not written yet") }

// PlanTable is the exact plan.
func PlanTable(p *shop.Problem, method string, pl plan.Plan) sheet.Table { panic("not written yet") }
