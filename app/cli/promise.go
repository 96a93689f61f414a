package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/app/project"
	"prazo/internal/app/project/news"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

type promiseRun struct {
	*planQuery
	flags                *pflag.FlagSet
	products, quantities []string
	due, order, customer string
}

func promiseCommand(flags *pflag.FlagSet) action {
	c := &promiseRun{flags: flags}
	flags.StringArrayVar(&c.products, "product", nil, i18n.Say("the product of the new order; repeat it, and --quantity, for each further line").String())
	flags.StringArrayVar(&c.quantities, "quantity", nil, i18n.Say("how many of the product").String())
	flags.StringVar(&c.due, "due", "", i18n.Say("a wanted date, as 2026-03-31 or in the time unit: list the orders that meeting it would delay").String())
	flags.StringVar(&c.order, "order", "", i18n.Say("the new order's name").String())
	flags.StringVar(&c.customer, "customer", "", i18n.Say("the new order's customer").String())
	c.planQuery = planQueryFlags(flags, i18n.Say("accept the order: write the plan with it (.xlsx, .json, .pdf, .png, .svg); may be repeated"))
	return c.run
}

func (c *promiseRun) run(ctx context.Context, con console, operands []string) error {
	lines, err := c.parseQuantities()
	if err != nil {
		return usageError(err)
	}
	if err := c.readProblem(con, operands, export.Options{}.CanWrite); err != nil {
		return err
	}
	request, err := c.request(lines)
	if err != nil {
		return err
	}
	present, err := c.currentPlan(ctx, con, 0.8, 9*time.Second)
	if err != nil {
		return err
	}
	began := time.Now()
	progress := newProgressLine(con.err)
	s := c.problem.Settings
	answer, err := promise.Ask(ctx, c.problem, present.Plan, request, c.questionOptions(request.DefaultTime(c.problem, present.Plan)), func(finish shop.Time) {
		progress.showText(i18n.Say("So far: {1}", s.SayPoint(finish)))
	})
	progress.clear()
	if err != nil {
		return statusError{NoPlan, err}
	}
	c.notes = append(c.notes, offerNotes(answer)...)
	if c.json {
		err = printJSON(con.out, promiseJSON(c.commonJSON(time.Since(began)), c.problem, present.Plan, answer))
	} else {
		printPromise(con.out, present.Plan, answer)
	}
	con.printNotes(c.notes)
	if answer.Earliest == nil {
		return errors.Join(err, statusError{NoPlan, promise.SayNoEarliestDate(c.problem)})
	}
	return errors.Join(err, c.writeAcceptedPlan(con, titleFromPath(operands[0]), present, answer))
}

// parseQuantities has the quantities, which need no input to be checked.
func (c *promiseRun) parseQuantities() (lines []promise.Line, _ error) {
	if len(c.products) == 0 || len(c.products) != len(c.quantities) {
		return nil, i18n.Say("give --product and --quantity, once for each line of the order")
	}
	var errs []error
	for _, text := range c.quantities {
		const largest = 1e9
		n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		_, decimals, _ := strings.Cut(text, ".")
		mayBeThousands := len(decimals) == 3 && i18n.Current() == i18n.Portuguese
		if err != nil || mayBeThousands || !(n < largest && shop.QuantityOf(n) > 0) {
			errs = append(errs, i18n.Say("--quantity: “{1}” is no quantity; write a number above zero of at most nine digits, as 40 or 2.5", i18n.Name(text)))
		}
		lines = append(lines, promise.Line{Quantity: shop.QuantityOf(n)})
	}
	return lines, errors.Join(errs...)
}

// request gives all that is wrong with the flags at once.
func (c *promiseRun) request(lines []promise.Line) (promise.Request, error) {
	r := promise.Request{Order: news.NewOrder(c.problem, c.order, c.customer), Lines: lines, Wanted: shop.Never}
	errs := make([]error, len(lines)+1)
	for i, name := range c.products {
		r.Lines[i].Product, errs[i] = news.ProductNamed(c.problem, name)
	}
	if c.flags.Changed("due") {
		r.Wanted, errs[len(lines)] = parseDue(c.due, c.problem)
	}
	if err := errors.Join(errs...); err != nil {
		return r, err
	}
	return r, r.Check(c.problem)
}

// parseDue reads a moment, or the end of a day or a period. A plain number counts time units from Start, as in JSON.
func parseDue(text string, p *shop.Problem) (shop.Time, error) {
	undated := *p
	undated.Settings.Start = time.Time{}
	for _, p := range []*shop.Problem{p, &undated} {
		if span, known := parseSpan(text, p); known {
			return span.To, nil
		}
	}
	advice := i18n.Say("this shop has no dates, so give a number in its time unit, as 40")
	if s := p.Settings; s.Dated() {
		advice = i18n.Say("give a day as {1}, or a moment as {1}T14:00", i18n.Name(s.Date(s.Now+shop.Week).Format(time.DateOnly)))
	}
	if p.SizesLots() {
		advice = i18n.Say("{1}, or a period as {2}", advice, i18n.Name(p.Periods[len(p.Periods)-1].Name))
	}
	return 0, usageError(i18n.Say("--due: “{1}” is no date; {2}", i18n.Name(text), advice))
}

// offerNotes are those of the offer that would be accepted.
func offerNotes(a promise.Answer) (notes []i18n.Phrase) {
	if o := cmp.Or(a.ByWanted, a.Earliest); o != nil {
		notes = o.Notes
	}
	return notes
}

func printPromise(w io.Writer, present plan.Plan, a promise.Answer) {
	if o := a.Earliest; o != nil {
		printRow(w, i18n.Say("Earliest"), i18n.Say("{1}, harming no other order", o.Problem.Settings.SayPoint(o.Finish)))
		printOffer(w, present, o)
	}
	if o := a.ByWanted; o != nil {
		const most = 20
		printRow(w, i18n.Say("Wanted"), i18n.Say("{1}. {2}", wording.ShortDue(o.Problem.Settings, a.Wanted), a.SayWanted()))
		var delays []i18n.Phrase
		for _, d := range o.Delays[:min(most, len(o.Delays))] {
			delays = append(delays, i18n.Say("{1}: {2}", i18n.Name(o.Problem.Orders[d.Order].Name), o.SayDelay(d)))
		}
		if rest := len(o.Delays) - most; rest > 0 {
			delays = append(delays, i18n.Say("and {1} more", i18n.Count(rest)))
		}
		if !a.MeetsWanted() {
			printRows(w, i18n.Say("Limited by"), o.SayLimits())
		}
		printRows(w, i18n.Say("Would slip"), delays)
	}
	if a.MayImprove {
		printRow(w, i18n.Say("Quality"), promise.SayMayImprove())
	}
}

func printOffer(w io.Writer, present plan.Plan, o *promise.Offer) {
	printRows(w, i18n.Say("Limited by"), o.SayLimits())
	printRows(w, i18n.Say("Components"), o.SayComponents())
	printRows(w, i18n.Say("Purchases"), o.SayPurchases())
	printRow(w, i18n.Say("Changes"), o.SayChanges(present))
}

// writeAcceptedPlan writes the plan for the wanted date, or else for the earliest.
func (c *promiseRun) writeAcceptedPlan(con console, name string, present solve.Result, a promise.Answer) error {
	if c.outputs == nil {
		return nil
	}
	offer := a.Earliest
	if a.ByWanted != nil && !a.MeetsWanted() {
		return statusError{NoPlan, i18n.Say("nothing was written, as the wanted date is not met; give a later --due, or none")}
	} else if a.ByWanted != nil {
		offer = a.ByWanted
	}
	r := solve.Stored(offer.Problem, present.Method, offer.Plan)
	o := export.Options{Name: name, Warnings: c.warnings, Note: func(note i18n.Phrase) { con.printNotes([]i18n.Phrase{note}) }}
	if c.day != nil {
		o = c.day.AddToExport(o, solve.Result{})
	}
	o.Revision = plan.Revise(offer.Problem, present.Plan, r.Plan, r.Measures)
	if o.OwnWorkbook != nil {
		lasting := *o.OwnWorkbook
		lasting.Tables = project.WithOrder(lasting.Tables, c.problem, offer)
		o.OwnWorkbook = &lasting
	}
	var errs []error
	for _, path := range c.outputs {
		errs = append(errs, o.File(path, offer.Problem, r))
	}
	return errors.Join(errs...)
}
