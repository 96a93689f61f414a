package ganttchart

import (
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Tip describes the lot, the collapsed group, the row's name or the downtime at a point. It is nil where there is none of these.
// The chart by order has tips only for lots.
func (f Frame) Tip(x, y float32) chart.Tip {
	if b := f.barAt(x, y); b != nil {
		return f.lotTip(&f.bars[b.lot])
	}
	i := f.rowAt(y)
	if y < f.Area.Top || y >= f.Area.Bottom || i == len(f.rows) || f.byOrder {
		return nil
	}
	r := &f.rows[i]
	switch {
	case r.kind == groupRow:
		title, _ := f.GroupAt(x, y) // the other result says only whether a click here would expand the group
		return append(f.usageTip(title, f.usage(r)), i18n.Say("Click to unfold"))
	case x >= f.Area.Left: // between the bars; the remaining cases are over the row's name
		return f.downtimeTip(r, f.TimeAt(x))
	case f.isUnlimited(r):
		return chart.Tip{wording.Verbatim(i18n.Name(r.title)), i18n.Say("It has no queue, and takes any number of lots at once")}
	case r.kind == unitRow && r.resource.Kind == shop.CrewKind:
		return f.usageTip(f.problem.ResourceName(r.resource)+" · "+r.title, f.usage(r))
	default:
		return f.usageTip(r.title, f.usage(r))
	}
}

// usageTip says how busy a resource is in the measuredSpan. If that span is empty, it gives only the name.
func (f Frame) usageTip(name string, usage plan.Usage) chart.Tip {
	s := f.problem.Settings
	span := f.measuredSpan()
	if span.Length() == 0 {
		return chart.Tip{wording.Verbatim(i18n.Name(name))}
	}
	return chart.Tip{
		i18n.Say("{1}: {2} busy", i18n.Name(name), wording.Percent(usage.Utilisation())),
		sayFromTo(s, span),
		i18n.Say("Run: {1}", spoken.WorkingTime(s, usage.Run)),
		i18n.Say("Setup: {1}", spoken.WorkingTime(s, usage.Setup)),
		i18n.Say("Idle: {1}", spoken.WorkingTime(s, usage.Idle())),
	}
}

func sayFromTo(s shop.Settings, span shop.Span) i18n.Phrase {
	return i18n.Say("From {1} to {2}", wording.ShortTime(s, span.From), wording.ShortTime(s, span.To))
}

// downtimeTip describes the downtime that closes a row at a time. It is nil if there is none, or if overtime overrides it.
func (g *Gantt) downtimeTip(r *row, t shop.Time) chart.Tip {
	if g.hours[r.hoursIndex].OpenTime(shop.Span{From: t, To: t + 1}) > 0 {
		return nil
	}
	for _, downtime := range g.downtimeOf(r) {
		if downtime.From <= t && t < downtime.To {
			title := i18n.Say("Downtime")
			if downtime.Reason != "" {
				title = i18n.Say("Downtime: {1}", i18n.Name(downtime.Reason))
			}
			return chart.Tip{title, sayFromTo(g.problem.Settings, downtime.Span)}
		}
	}
	return nil
}

// downtimeOf returns the downtime of a row's resource. Downtime of the whole shop applies to machines and crews, but not to tools.
func (g *Gantt) downtimeOf(r *row) (downtimes []shop.Absence) {
	p := g.problem
	if r.kind == unitRow && r.resource.Kind == shop.ToolKind {
		return p.Tools[r.resource.Index].Downtime
	}
	if r.kind == unitRow {
		downtimes = slices.Clone(p.Crews[r.resource.Index].Downtime)
	}
	for _, downtime := range p.Downtime {
		if downtime.Machine == r.machine || downtime.Machine == shop.EveryMachine {
			downtimes = append(downtimes, shop.Absence{Span: downtime.Span, Reason: downtime.Reason})
		}
	}
	return downtimes
}
