/** The bytes that stand for a law in a journal's fingerprint. Internal. */
package dev.ambit.data.identity;
