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
	"prazo/internal/app/project/forms"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A promiseRun is one run of the command promise, which finds the date that can be promised for a new order.
type promiseRun struct {
	*planQuery
	flags                *pflag.FlagSet // tells which flags were given
	products, quantities []string       // one of each for each line of the order
	due, order, customer string
}

// If there is no plan to ask about, promise first makes one. That gets most of the time, since fitting one order into a plan is
// much quicker than planning. The values are rules of thumb.
const (
	promisePlanShare = 0.8             // of --time
	promisePlanTime  = 9 * time.Second // without --time or --iterations
)

// promiseCommand declares the flags of promise, and returns its action.
func promiseCommand(flags *pflag.FlagSet) action {
	cmd := &promiseRun{flags: flags}
	flags.StringArrayVar(&cmd.products, "product", nil, i18n.Say("the product of the new order; repeat it, and --quantity, for each further line").String())
	flags.StringArrayVar(&cmd.quantities, "quantity", nil, i18n.Say("how many of the product").String())
	flags.StringVar(&cmd.due, "due", "", i18n.Say("a wanted date, as 2026-03-31 or in the time unit: list the orders that meeting it would delay").String())
	flags.StringVar(&cmd.order, "order", "", i18n.Say("the new order's name").String())
	flags.StringVar(&cmd.customer, "customer", "", i18n.Say("the new order's customer").String())
	cmd.planQuery = planQueryFlags(flags, i18n.Say("accept the order: write the plan with it (.xlsx, .json, .pdf, .png, .svg); may be repeated"))
	return cmd.run
}

// run fits the new order into the current plan, prints the answer, and writes the plan with the order to any outputs.
func (cmd *promiseRun) run(ctx context.Context, c console, operands []string) error {
	lines, err := cmd.parseQuantities()
	if err != nil {
		return usageError(err)
	}
	if err := cmd.readProblem(c, operands, export.Options{}.CanWrite); err != nil {
		return err
	}
	request, err := cmd.request(lines)
	if err != nil {
		return err
	}
	current, err := cmd.currentPlan(ctx, c, promisePlanShare, promisePlanTime)
	if err != nil {
		return err
	}
	p := cmd.problem
	began := time.Now()
	progress := newProgressLine(c.err)
	options := cmd.questionOptions(request.DefaultTime(p, current.Plan))
	answer, err := promise.Ask(ctx, p, current.Plan, request, options, func(finish shop.Time) {
		// finish is the earliest finish of the new order that the search has found so far.
		progress.showText(i18n.Say("So far: {1}", p.Settings.SayPoint(finish)))
	})
	progress.clear()
	if err != nil {
		return statusError{NoPlan, err}
	}
	cmd.notes = append(cmd.notes, offerNotes(answer)...)
	var printErr error
	if cmd.json {
		printErr = printJSON(c.out, promiseJSON(cmd.commonJSON(time.Since(began)), p, current.Plan, answer))
	} else {
		printPromise(c.out, current.Plan, answer)
	}
	c.printNotes(cmd.notes)
	// If no date was found that harms no other order, the answer is printed, but nothing is written.
	if answer.Earliest == nil {
		return errors.Join(printErr, statusError{NoPlan, promise.SayNoEarliestDate(p)})
	}
	return errors.Join(printErr, cmd.writeAcceptedPlan(c, titleFromPath(operands[0]), current, answer))
}

// parseQuantities returns the lines of the new order, with only their quantities set. Unlike the products, those can be
// checked before the input is read.
func (cmd *promiseRun) parseQuantities() (lines []promise.Line, _ error) {
	if len(cmd.products) == 0 || len(cmd.products) != len(cmd.quantities) {
		return nil, i18n.Say("give --product and --quantity, once for each line of the order")
	}
	const limit = 1e9 // the least number with ten digits
	var errs []error
	for _, text := range cmd.quantities {
		pieces, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		isInRange := pieces < limit && shop.QuantityOf(pieces) > 0 // false for NaN too
		// A user who works in Portuguese may mean 1500 by 1.500, so that form is refused.
		_, decimals, _ := strings.Cut(text, ".")
		mayBeThousands := len(decimals) == 3 && i18n.Current() == i18n.Portuguese
		if err != nil || mayBeThousands || !isInRange {
			errs = append(errs, i18n.Say("--quantity: “{1}” is no quantity; write a number above zero of at most nine digits, as 40 or 2.5", i18n.Name(text)))
		}
		lines = append(lines, promise.Line{Quantity: shop.QuantityOf(pieces)})
	}
	return lines, errors.Join(errs...)
}

// request completes the lines from parseQuantities with their products, and adds the order and any wanted date.
// It reports all the errors in those flags at once.
func (cmd *promiseRun) request(lines []promise.Line) (promise.Request, error) {
	p := cmd.problem
	request := promise.Request{Order: forms.NewOrder(p, cmd.order, cmd.customer), Lines: lines, Wanted: shop.Never}
	var errs []error
	for i, name := range cmd.products {
		product, err := forms.ProductNamed(p, name)
		request.Lines[i].Product = product
		errs = append(errs, err)
	}
	if cmd.flags.Changed("due") {
		wanted, err := parseDue(cmd.due, p)
		request.Wanted = wanted
		errs = append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return request, err
	}
	return request, request.Check(p)
}

// parseDue parses the value of --due: a moment, or a day or a period, which stands for its end. A plain number counts time
// units from Start, as in JSON, even in a shop with dates.
func parseDue(text string, p *shop.Problem) (shop.Time, error) {
	if span, ok := parseSpan(text, p); ok {
		return span.To, nil
	}
	undated := *p // parseSpan accepts a plain number only in a shop with no dates.
	undated.Settings.Start = time.Time{}
	if span, ok := parseSpan(text, &undated); ok {
		return span.To, nil
	}
	hint := i18n.Say("this shop has no dates, so give a number in its time unit, as 40")
	if s := p.Settings; s.Dated() {
		hint = i18n.Say("give a day as {1}, or a moment as {1}T14:00", i18n.Name(s.Date(s.Now+shop.Week).Format(time.DateOnly)))
	}
	if p.SizesLots() {
		hint = i18n.Say("{1}, or a period as {2}", hint, i18n.Name(p.Periods[len(p.Periods)-1].Name))
	}
	return 0, usageError(i18n.Say("--due: “{1}” is no date; {2}", i18n.Name(text), hint))
}

// offerNotes returns the notes of the offer for the wanted date or, if no date was wanted, of the earliest offer.
func offerNotes(a promise.Answer) (notes []i18n.Phrase) {
	if o := cmp.Or(a.ByWanted, a.Earliest); o != nil {
		notes = o.Notes
	}
	return notes
}

// printPromise prints the earliest date that harms no order, and what meeting the wanted date would take.
func printPromise(w io.Writer, current plan.Plan, a promise.Answer) {
	if a.Earliest != nil {
		printEarliestOffer(w, current, a.Earliest)
	}
	if a.ByWanted != nil {
		printWantedOffer(w, a)
	}
	if a.MayImprove {
		printRow(w, i18n.Say("Quality"), promise.SayMayImprove())
	}
}

// printWantedOffer prints whether the wanted date is met, what prevents that if not, and the orders that would be delayed most.
func printWantedOffer(w io.Writer, a promise.Answer) {
	const maxListed = 20
	offer := a.ByWanted
	printRow(w, i18n.Say("Wanted"), i18n.Say("{1}. {2}", wording.ShortDue(offer.Problem.Settings, a.Wanted), a.SayWanted()))
	if !a.MeetsWanted() {
		printRows(w, i18n.Say("Limited by"), offer.SayLimits())
	}
	var delays []i18n.Phrase
	for _, delay := range offer.Delays[:min(maxListed, len(offer.Delays))] {
		delays = append(delays, i18n.Say("{1}: {2}", i18n.Name(offer.Problem.Orders[delay.Order].Name), offer.SayDelay(delay)))
	}
	if unlisted := len(offer.Delays) - maxListed; unlisted > 0 {
		delays = append(delays, i18n.Say("and {1} more", i18n.Count(unlisted)))
	}
	printRows(w, i18n.Say("Would slip"), delays)
}

// printEarliestOffer prints the earliest date, what limits it, what must be made and bought, and how the current plan changes.
func printEarliestOffer(w io.Writer, current plan.Plan, offer *promise.Offer) {
	printRow(w, i18n.Say("Earliest"), i18n.Say("{1}, harming no other order", offer.Problem.Settings.SayPoint(offer.Finish)))
	printRows(w, i18n.Say("Limited by"), offer.SayLimits())
	printRows(w, i18n.Say("Components"), offer.SayComponents())
	printRows(w, i18n.Say("Purchases"), offer.SayPurchases())
	printRow(w, i18n.Say("Changes"), offer.SayChanges(current))
}

// writeAcceptedPlan writes the plan with the new order to each output. That is the plan for the wanted date or, if no date
// was wanted, for the earliest, which must exist. It writes nothing if the wanted date is not met. title is the name that
// the outputs show, and current is the plan without the order, against which the changes are counted.
func (cmd *promiseRun) writeAcceptedPlan(c console, title string, current solve.Result, a promise.Answer) error {
	if cmd.outputs == nil {
		return nil
	}
	if a.ByWanted != nil && !a.MeetsWanted() {
		return statusError{NoPlan, i18n.Say("nothing was written, as the wanted date is not met; give a later --due, or none")}
	}
	offer := cmp.Or(a.ByWanted, a.Earliest)
	result := solve.Stored(offer.Problem, current.Method, offer.Plan)
	o := export.Options{Name: title, Warnings: cmd.warnings, Note: c.printNote}
	if cmd.day != nil {
		o = cmd.day.AddToExport(o, solve.Result{}) // An empty result makes no revision, which is made below instead.
	}
	o.Revision = plan.Revise(offer.Problem, current.Plan, result.Plan, result.Measures)
	if o.OwnWorkbook != nil { // The workbook of --from is written with its own tables, which must gain the order.
		withOrder := *o.OwnWorkbook
		withOrder.Tables = project.WithOrder(withOrder.Tables, cmd.problem, offer)
		o.OwnWorkbook = &withOrder
	}
	var errs []error
	for _, path := range cmd.outputs {
		errs = append(errs, o.File(path, offer.Problem, result))
	}
	return errors.Join(errs...)
}
