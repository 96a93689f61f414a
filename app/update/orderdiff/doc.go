// Package orderdiff says in words how today's orders differ from the earlier ones.
package orderdiff
