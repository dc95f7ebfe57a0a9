/**
 * The interior-point method: it scales a program, follows the central path of the homogeneous
 * self-dual embedding, and decides when to stop. It builds on {@code kkt}, {@code cone} and {@code
 * algebra}, each of which uses only those after it.
 */
package dev.ambit.solver.ipm;
