/**
 * The KKT system of one Newton step. It finds the arrow shape of A, condenses the narrow terms of
 * the scaling onto their columns, and keeps the others as nodes of a quasi-definite matrix. It sees
 * the cones only through their scaling.
 */
package dev.ambit.solver.ipm.kkt;
