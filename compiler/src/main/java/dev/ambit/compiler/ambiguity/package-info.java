/**
 * What the families of ambiguity sets have in common: the interface of a reformulation, what it
 * works with, and what it gives. Each family has a package below this one.
 */
package dev.ambit.compiler.ambiguity;
