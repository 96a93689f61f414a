package importers

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// OpenPlan reads a plan for p from JSON or from an exported workbook. It does not check the plan:
// a name that p does not have becomes the index -1, to which plan.Check objects.
func OpenPlan(path string, p *shop.Problem) (plan.Plan, error) {
	data, err := readFile(os.Open(path))
	if err != nil {
		return plan.Plan{}, fileFault(path, err)
	}
	if !isSpreadsheet(path, data) {
		return parseJSONPlan(path, data, p)
	}
	table, err := readPlanSheet(path, data)
	if err != nil {
		return plan.Plan{}, err
	}
	return parseStoredPlan(path, table, p)
}

// readPlanSheet reads only the Plan sheet of a workbook.
func readPlanSheet(path string, data []byte) (sheet.Table, error) {
	tables, err := sheet.ReadXLSX(data, schema.IsPlan)
	if err != nil {
		return sheet.Table{}, fileFault(path, err)
	}
	table, ok := findPlanSheet(tables)
	if !ok {
		return table, fileFault(path, i18n.Say("has no Plan sheet; give a workbook that Prazo exported, or a plan in JSON"))
	}
	return table, nil
}

// parseStoredPlan reads a Plan sheet as a plan for p. A sheet that holds only a format version is an error.
func parseStoredPlan(path string, table sheet.Table, p *shop.Problem) (plan.Plan, error) {
	stored, faults := plansheet.Read(table, p)
	if faults != nil {
		return plan.Plan{}, faults
	}
	if stored.Absent {
		return plan.Plan{}, fileFault(path, i18n.Say("was saved without a plan; plan it, and save or export it again"))
	}
	return stored.Plan, nil
}

func findPlanSheet(tables []sheet.Table) (sheet.Table, bool) {
	if i := slices.IndexFunc(tables, func(t sheet.Table) bool { return schema.IsPlan(t.Name) }); i >= 0 {
		return tables[i], true
	}
	return sheet.Table{}, false
}

// unusedPlanWarning turns an error in the Plan sheet into the warning, at the same cell, that the stored plan is ignored.
func unusedPlanWarning(cause sheet.Fault) sheet.Fault {
	cause.Problem = i18n.Say("the stored plan is not used: {1}", cause.Problem)
	return cause
}

// A jsonLot is a lot as solve --json prints it. The numbers are pointers, so that a missing one can be told from zero.
type jsonLot struct {
	Order      jsonName `json:"order"`
	Line       int      `json:"line"`
	Product    jsonName `json:"product"`
	Step       *float64 `json:"step"`
	Machine    jsonName `json:"machine"`
	Quantity   *float64 `json:"quantity"`
	SetupStart *float64 `json:"setup_start"`
	Start      *float64 `json:"start"`
	End        *float64 `json:"end"`

	WorkOrder int            `json:"work_order"`
	Tool      jsonName       `json:"tool"`
	Crew      []jsonCrewUnit `json:"crew"`
}

type jsonCrewUnit struct {
	Crew   jsonName `json:"crew"`
	Place  int      `json:"place"`
	During string   `json:"during"`
}

// A jsonName is a name that may also be written as a number, as order 1042 often is.
type jsonName string

// UnmarshalJSON takes a number's digits as the name, and decodes anything else as a string. Package json never passes empty data.
func (n *jsonName) UnmarshalJSON(data []byte) error {
	if '0' <= data[0] && data[0] <= '9' {
		*n = jsonName(data)
		return nil
	}
	return json.Unmarshal(data, (*string)(n))
}

type jsonLots struct {
	Lots []jsonLot `json:"lots"`
}

// maxPieces is the largest quantity that is taken from JSON. It keeps a shop.Quantity from overflowing.
const maxPieces = 1e12

// parseJSONPlan reads JSON as a plan for p. Its times are in the problem's time unit. The error is a sheet.Faults.
func parseJSONPlan(path string, data []byte, p *shop.Problem) (plan.Plan, error) {
	var file jsonLots
	if faults := decodePlan(path, data, &file, &file); faults != nil {
		return plan.Plan{}, faults
	}
	lots := make([]byname.Lot, len(file.Lots))
	for i, l := range file.Lots {
		lots[i] = l.toLot(p.Settings.TimeUnit)
	}
	return byname.Resolve(p, lots), nil
}

// decodePlan decodes JSON into file, and checks that its lots are complete. lots must point to file itself, or to the jsonLots
// that it embeds. If the data is not a plan at all, lots.Lots is nil afterwards.
func decodePlan[File jsonLots | jsonEarlier](path string, data []byte, file *File, lots *jsonLots) (faults sheet.Faults) {
	text, err := sheet.Decode(data)
	if err == nil {
		err = json.Unmarshal([]byte(text), file)
	}
	if err != nil || lots.Lots == nil {
		lots.Lots = nil
		return sheet.Faults{notAPlan(path, text, err)}
	}
	isFaulty := func(unit jsonCrewUnit) bool {
		_, ok := unit.toCrewUnit()
		return !ok
	}
	for i, l := range lots.Lots {
		if !l.isComplete() {
			faults = append(faults, sheet.TableFault(path, i18n.Say("lot {1} lacks its step, quantity, start or end; give all four", i18n.Count(i+1))))
		} else if slices.ContainsFunc(l.Crew, isFaulty) {
			faults = append(faults, sheet.TableFault(path, i18n.Say("lot {1} has a faulty crew; give each its crew, its place from 1, and during as setup, run or all", i18n.Count(i+1))))
		}
	}
	return faults
}

// notAPlan words the error for text that is no plan. It gives the line or the field, if the decoder's error has one. err is nil
// for valid JSON that has no lots.
func notAPlan(path, text string, err error) sheet.Fault {
	fault := sheet.TableFault(path, i18n.Say("is not a plan; give JSON with a list of lots as solve --json prints it, or an exported workbook"))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		fault.Row = strings.Count(text[:syntax.Offset], "\n")
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field != "" {
		field := strings.TrimPrefix(mismatch.Field, "jsonLots.") // the decoder names the embedded struct too
		fault.Problem = i18n.Say("{1} has a value of the wrong kind; write it as solve --json does", i18n.Name(field))
	}
	return fault
}

func (l jsonLot) isComplete() bool {
	return l.Step != nil && l.Quantity != nil && l.Start != nil && l.End != nil
}

// toCrewUnit converts one person of a lot's crew. A missing during means the whole lot. ok is false if the crew has no name, the
// place is below 1, or during is not setup, run or all.
func (unit jsonCrewUnit) toCrewUnit() (_ byname.CrewUnit, ok bool) {
	during, known := byname.ParseDuring(cmp.Or(unit.During, shop.Throughout.String()))
	return byname.CrewUnit{Crew: string(unit.Crew), Number: unit.Place, During: during}, known && unit.Crew != "" && unit.Place >= 1
}

// toLot converts a lot that decodePlan has passed. A number that is out of range is clamped: it stays wrong enough for the checker
// to reject it, but cannot overflow. A lot without a setup_start has no setup. unit is the time unit of the file's numbers.
func (l jsonLot) toLot(unit shop.Time) byname.Lot {
	clamp := func(n *float64, limit float64) float64 { return min(max(*n, -limit), limit) }
	time := func(n *float64) shop.Time { return shop.TimeOf(clamp(n, shop.Never.In(unit)), unit) }
	if l.SetupStart == nil {
		l.SetupStart = l.Start
	}
	step := -1 // for a fraction: no step has this number, so the checker rejects the lot
	if *l.Step == math.Trunc(*l.Step) {
		step = int(clamp(l.Step, math.MaxInt32))
	}
	var crew []byname.CrewUnit
	for _, unitOfCrew := range l.Crew {
		named, _ := unitOfCrew.toCrewUnit() // decodePlan has refused any faulty one
		crew = append(crew, named)
	}
	return byname.Lot{
		Order: string(l.Order), Line: l.Line, Product: string(l.Product), Step: step, Machine: string(l.Machine),
		WorkOrder: l.WorkOrder, Tool: string(l.Tool), Crew: crew,
		Quantity: shop.QuantityOf(clamp(l.Quantity, maxPieces)), SetupStart: time(l.SetupStart), Start: time(l.Start), End: time(l.End),
	}
}
