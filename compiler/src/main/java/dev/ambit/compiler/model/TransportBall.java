package dev.ambit.compiler.model;

/** Samples and a positive radius, in the Wasserstein distance of that order and norm. */
public record TransportBall(Samples centre, double radius, double order, double norm) {}
