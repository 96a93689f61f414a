// Package methodmenu groups the catalogue's methods for the planner to choose from. The variants of one family are listed as one
// method, and are told apart by their answers to a few questions.
package methodmenu

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Listing is what the planner sees as one method: a method, or a family of variants.
type Listing struct {
	Title, Summary i18n.Phrase
	Members        []solve.Method // the methods that apply to the problem
	NotApplicable  error          // why no method applies; nil if there are members
}

// Split groups a catalogue into listings, one for each family of variants and one for each other method. It divides the listings
// by whether any of their methods applies to the problem; a listing with none has the refusal of its first method. It keeps the
// catalogue's order.
func Split(catalogue []solve.Method, p *shop.Problem) (applicable, inapplicable []Listing) {
	var all []Listing
	for _, m := range catalogue {
		// A variant joins the listing that has its family's title. Any other method, and a family's first variant, begins a new
		// listing.
		index := slices.IndexFunc(all, func(l Listing) bool { return m.Variant != nil && samePhrase(l.Title, m.Variant.Title) })
		if index < 0 {
			index = len(all)
			all = append(all, Listing{Title: m.Title, Summary: m.Summary})
		}
		l := &all[index]
		if m.Variant != nil {
			l.Title = m.Variant.Title
			l.Summary = m.Variant.Summary
		}
		if why := m.Refusal(p); why == nil { // one member that applies overrules the refusals of earlier variants
			l.Members = append(l.Members, m)
			l.NotApplicable = nil
		} else if l.Members == nil && l.NotApplicable == nil {
			l.NotApplicable = why
		}
	}
	for _, l := range all {
		if l.NotApplicable == nil {
			applicable = append(applicable, l)
		} else {
			inapplicable = append(inapplicable, l)
		}
	}
	return applicable, inapplicable
}

func samePhrase(a, b i18n.Phrase) bool { return a.String() == b.String() }

// Has reports whether a method is one of the members.
func (l Listing) Has(m solve.Method) bool {
	return slices.ContainsFunc(l.Members, func(member solve.Method) bool { return member.Name == m.Name })
}

// AnswersTo returns the different answers that the members give to a question.
func (l Listing) AnswersTo(question i18n.Phrase) (answers []string) {
	for _, m := range l.Members {
		for _, c := range Choices(m) {
			if samePhrase(c.Question, question) && !slices.Contains(answers, c.Answer.String()) {
				answers = append(answers, c.Answer.String())
			}
		}
	}
	return answers
}

// ClosestWithAnswer is for a user who changes one choice among a family's variants. Each variant is described by its answers to
// a few questions, as Choices lists them. The result is the member that gives this answer to the question, and shares the most
// other answers with the current method. If no member gives the answer, the result is current.
func (l Listing) ClosestWithAnswer(current solve.Method, question i18n.Phrase, answer string) solve.Method {
	closest, mostShared := current, -1 // -1, so that a member which shares no answer can still be chosen
	for _, m := range l.Members {
		shared := 0
		for _, c := range Choices(current) {
			if hasAnswer(m, c.Question, c.Answer.String()) {
				shared++
			}
		}
		if hasAnswer(m, question, answer) && shared > mostShared {
			closest, mostShared = m, shared
		}
	}
	return closest
}

// hasAnswer reports whether a variant gives this answer to the question.
func hasAnswer(m solve.Method, question i18n.Phrase, answer string) bool {
	return slices.ContainsFunc(Choices(m), func(c solve.Choice) bool { return samePhrase(c.Question, question) && c.Answer.String() == answer })
}

// SayAnswers joins a variant's answers into one phrase, which sets it apart from the rest of its family.
func SayAnswers(m solve.Method) (all i18n.Phrase) {
	for i, c := range Choices(m) {
		if i == 0 {
			all = c.Answer
		} else {
			all = i18n.Say("{1} · {2}", all, c.Answer)
		}
	}
	return all
}

// Choices returns a variant's questions with its answers, or nil for a method that belongs to no family.
func Choices(m solve.Method) []solve.Choice {
	if m.Variant == nil {
		return nil
	}
	return m.Variant.Choices
}
