// Package hours changes when the shop is open, by writing the Calendars, Machines, Crews, Downtime and Overtime tables.
//
// A Rota is a draft of the weekly shifts and the holidays of some chosen machines and crews. An Extra is a simpler
// change, which only adds hours. Both leave the time before Now as it was, and the hours of whoever was not chosen.
//
// In this package a user is not the planner but a calendarUser: a row of Machines or Crews, which uses a calendar.
package hours
