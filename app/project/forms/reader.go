package forms

import (
	"math"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A formReader reads the fields of a form. A field that is wrong adds a fault and reads as zero, so that all the faults
// of a form can be reported together. Each method takes the field's label, for that fault.
type formReader struct {
	shop.Settings
	faults formFaults
}

// formFaults is the error of a form: a whole sentence for each field that is wrong. As an error it is never empty.
type formFaults []i18n.Phrase

func (f formFaults) Error() string { return report.WithNotes(f[0], f[1:]).String() }

// err returns the faults so far, or nil if there are none.
func (r *formReader) err() error {
	if r.faults == nil {
		return nil
	}
	return r.faults
}

// readNumber reads a number that is not negative. It tries the current language's decimal mark first.
func (r *formReader) readNumber(label i18n.Phrase, text string) float64 {
	const limit = 1e9 // the nine digits that the message allows
	for _, mark := range edit.DecimalMarks() {
		if n, ok := sheet.ParseNumber(strings.TrimSpace(text), mark); ok && 0 <= n && n < limit {
			return n
		}
	}
	r.faults = append(r.faults, i18n.Say("{1}: write a number, zero or more, of at most nine digits.", label))
	return 0
}

// readPieces reads a quantity. A blank field is no pieces.
func (r *formReader) readPieces(label i18n.Phrase, text string) shop.Quantity {
	if strings.TrimSpace(text) == "" {
		return 0
	}
	return shop.QuantityOf(r.readNumber(label, text))
}

// readLength reads a length of time, as hours and minutes such as 1:30 or as a number of LengthUnit. A number is capped
// at shop.Horizon, so that it cannot overflow.
func (r *formReader) readLength(label i18n.Phrase, text string) shop.Time {
	if clock, ok := sheet.ParseClock(strings.TrimSpace(text)); ok {
		return shop.Time(clock.Microseconds())
	}
	unit := LengthUnit(r.Settings)
	return shop.TimeOf(math.Min(r.readNumber(label, text), shop.Horizon.In(unit)), unit)
}

// readPoint reads a point in time. A date without a time means the start of that day.
func (r *formReader) readPoint(label i18n.Phrase, text string) shop.Time {
	return r.readPointOrDay(label, text, 0)
}

// readDeadline reads a point in time. A date without a time means the end of that day.
func (r *formReader) readDeadline(label i18n.Phrase, text string) shop.Time {
	return r.readPointOrDay(label, text, shop.Day)
}

// readPointOrDay reads a date or, in a shop without dates, a length of time from the start. A date that has no time gets
// defaultTimeOfDay.
func (r *formReader) readPointOrDay(label i18n.Phrase, text string, defaultTimeOfDay shop.Time) shop.Time {
	if !r.Dated() {
		return r.readLength(label, text)
	}
	moment, ok := edit.ReadDate(text)
	if !ok {
		r.faults = append(r.faults, i18n.Say("{1}: write a date with the year first, such as {2}.", label, i18n.Name(TypedPoint(r.Settings, r.Now))))
		return 0
	}
	if !moment.HasTime {
		return r.At(moment.Date) + defaultTimeOfDay
	}
	return r.At(moment.Date)
}
