/** Turns risk measures into expectations, and hands each to the reformulation of its set. */
package dev.ambit.compiler.risk;
