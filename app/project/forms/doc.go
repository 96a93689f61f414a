// Package forms reads the forms that the planner fills in about a plan: the news for a replan (the time, a breakdown, a
// rush order), a report on one lot, and a customer's enquiry. A form holds the text as it was typed. Reading it gives
// the request for core/advise, or a message for every field that is wrong.
package forms
