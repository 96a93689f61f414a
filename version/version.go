// Package version is the one place that says which Prazo this is. The programs and the packages both read it.
package version

// Number is major.minor.patch. A release's tag is v and this number.
const Number = "0.1.0"

// AppID names Prazo to the desktop, and the folder of its preferences.
const AppID = "app.prazo.desktop"
