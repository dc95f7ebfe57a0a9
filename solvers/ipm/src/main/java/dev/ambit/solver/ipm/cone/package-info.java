/**
 * The cones' barriers: for each, the scaling Θ with Θs = z, the corrector and the longest step. Θ
 * is handed on in factored form, as a {@link dev.ambit.solver.ipm.cone.Scaling}.
 */
package dev.ambit.solver.ipm.cone;
