package dev.ambit.compiler.program;

/** The rules that turn a statement into cones, as {@code ambit explain} names them. */
public enum ReductionKind {
  DECISIONS(
      "decisions", "Each decision is a column, and each bound a row.", "lower ≤ x ≤ upper", ""),
  CONVEX(
      "rows and cones",
      "What is affine is a row as it stands. Each convex function becomes a variable that cones hold above it, and each concave one a variable below it.",
      "f(x) ≤ u",
      ""),
  MIN_OVER(
      "risk as expectations",
      "The measure is a minimum of expectations. Its variables join the decisions, and the minimum moves outside the worst case.",
      "sup_Q min_t E_Q f(t) = min_t sup_Q E_Q f(t)",
      "the minimax theorem"),
  EMPIRICAL(
      "empirical", "An expectation is a weighted sum over the samples.", "E f = Σ pᵢ·f(ξᵢ)", ""),
  MERGED_ROWS(
      "merged rows",
      "Repeated rows are one sample with their total weight.",
      "pᵢ·f(ξ) + pⱼ·f(ξ) = (pᵢ + pⱼ)·f(ξ)",
      ""),
  SHARED_FORM(
      "shared linear form",
      "Pieces that share one linear form of the sample use one variable for it.",
      "yᵢ = ξᵢ·x",
      ""),
  LOG_SPACE(
      "log space",
      "The exponential is shifted by the risk itself, so that nothing overflows.",
      "log E exp(αL)/α = min_t t + E (exp(α(L − t)) − 1)/α",
      ""),
  SMALL_EXPONENT(
      "small exponent",
      "An exponent within ±0.01 would lose digits in an exponential cone. A second-order cone gives it to 2e-8, and the size is checked after the solve.",
      "exp(z) − 1 ≈ z + z²/(2 − 2z/3)",
      "the Padé approximant"),
  ALWAYS(
      "always",
      "A random variable outside any risk measure takes its worst value.",
      "f(x, ξ) ≤ s for every ξ that can occur",
      ""),
  NORMAL_FORM(
      "normal form",
      "The loss is a maximum of pieces, each concave in the random variable.",
      "f = max_k f_k",
      ""),
  COUNTERPART(
      "robust counterpart",
      "Conic duality of the support and of each piece's concave part gives the least affine function above the piece.",
      "f_k(x, ξ) ≤ b + v·ξ on the support",
      ""),
  SEPARABLE(
      "split by coordinate",
      "On a box, a sum over coordinates has a worst case for each, so its pieces add and do not multiply.",
      "sup Σⱼ fⱼ(ξⱼ) = Σⱼ sup fⱼ(ξⱼ)",
      ""),
  WASSERSTEIN(
      "Wasserstein ball",
      "Transport has a price, and each sample moves to where its loss less that price is largest.",
      "min λεᵖ + Σ pᵢ·sup_ξ (f(x, ξ) − λ‖ξ − ξᵢ‖ᵖ), λ ≥ 0",
      "Mohajerin Esfahani and Kuhn; Blanchet and Murthy"),
  WASSERSTEIN_INFINITY(
      "Wasserstein ball of order inf",
      "Each sample moves to the worst point of its own ball. A monotone function commutes with that choice.",
      "Σ pᵢ·sup {f(x, ξ): ‖ξ − ξᵢ‖ ≤ ε}",
      "Sadana, Delage and Georghiou"),
  LIPSCHITZ(
      "Lipschitz constant",
      "At order 1 without a support, all transport goes where the loss is steepest.",
      "sup E f = E_centre f + ε·Lip(f)",
      "Mohajerin Esfahani and Kuhn"),
  SHARED_NORM(
      "shared norm",
      "Without a support the gain from moving is the same for all samples: one cone for each slope, and one for all that are parallel.",
      "sup a·δ over ‖δ‖ ≤ r is r·‖a‖*",
      ""),
  BOX_MULTIPLIERS(
      "shared box multipliers",
      "At order 1 in norm 1 on a box, the best multipliers are the same for all samples.",
      "vᵢₖ = vₖ",
      ""),
  LAZY_MULTIPLIERS(
      "multipliers on demand",
      "A sample gets multipliers for the support only once its worst case would leave the support; the program is then solved again.",
      "vᵢₖ = 0 while ξᵢ + δᵢₖ is in the support",
      ""),
  POWER_NORM(
      "power of a linear form",
      "The p-th power of one linear form in a ball of order p is a norm over the samples.",
      "sup E|a·ξ + b|ᵖ = ((E|a·ξ + b|ᵖ)^(1/p) + ε‖a‖*)ᵖ",
      ""),
  DECISION_DEPENDENT(
      "decision-dependent ball",
      "The ball lies around the distribution of the loss, with the radius scaled by the loss's Lipschitz constant.",
      "sup E f = E_centre f + ε·max_k ‖a_k(x)‖*",
      "Fonseca and Junca"),
  CAP(
      "cap on a support",
      "No expectation exceeds the largest loss on the support. Both programs are solved, and the better is kept.",
      "min(E_centre f + ε·γ(x), sup_ξ f)",
      "Fonseca and Junca"),
  DIVERGENCE(
      "divergence ball",
      "The radius has a price u, and each sample is weighted through the conjugate of φ.",
      "min τ + r·u + Σ pᵢ·u·φ*((fᵢ − τ)/u), u ≥ 0",
      "Ben-Tal et al.; Guo and Xu"),
  DIVERGENCE_PENALTY(
      "divergence penalty",
      "The price of reweighting is fixed at 1/δ, and each sample is weighted through the conjugate of φ.",
      "min τ + Σ pᵢ·φ*(δ(fᵢ − τ))/δ",
      "Gotoh, Kim and Lim"),
  MIXTURE(
      "mixture",
      "An expectation is linear in the mixture, so it is bounded under each component.",
      "E_k f ≤ s for each component k",
      "Guo and Xu"),
  MMD(
      "maximum mean discrepancy",
      "A function g of the kernel's space lies above the loss at every point, and its norm prices the radius.",
      "min τ + E_centre g + ε‖g‖, τ + g(ξᵢ) ≥ fᵢ",
      "Staib and Jegelka; Zhu, Jitkrittum, Diehl and Schölkopf"),
  MOMENT_CONDITIONS(
      "moment conditions",
      "Each condition has a multiplier, which moves it into the loss.",
      "sup {E f: E g ∈ M} = min_β σ_M(β) + sup E (f − β·g)",
      "Delage and Ye"),
  SECOND_MOMENTS(
      "mean and covariance",
      "A quadratic function lies above every piece, and the set bounds its expectation.",
      "min E q(ξ) over quadratic q ≥ f_k",
      "Delage and Ye; Guo and Xu"),
  PROJECTION(
      "projection on one form",
      "The loss depends on one linear form, so only that form's mean and deviation matter, and no semidefinite block is needed.",
      "ξ·x = mean·x + s·w with s ≥ ‖cov^½·x‖",
      ""),
  QUADRATIC_MOMENTS(
      "quadratic loss",
      "The first two moments settle the expectation of a square.",
      "E (a·ξ + b)² = (a·mean + b)² + aᵀ·cov·a",
      ""),
  PREFERENCES(
      "preferences",
      "Every loss function that fits the answers is a mix of hinges, so each hinge gives a row. Rows are added while one is violated.",
      "E h(L − t) ≤ Σ η_k·E h(low_k − W_k) − Σ ζ_k·E h(high_k − W_k)",
      "Delage, Guo and Xu"),
  COLUMN_GENERATION(
      "column generation",
      "The tail bound is an endless list of lotteries. Each round adds those that the worst loss function violates most.",
      "l(M − 1) ≤ 1/tail(M) − 1",
      "Delage, Guo and Xu"),
  CHANCE(
      "chance constraint",
      "The chance constraint is replaced by a CVaR constraint that implies it.",
      "cvar(max(a − b), p) ≤ 0",
      ""),
  SCENARIO_DECISIONS(
      "decisions by scenario",
      "A later decision is free in each scenario, and shared by scenarios with the same history.",
      "yᵢ = yⱼ where ξᵢ and ξⱼ agree on what is seen",
      ""),
  AFFINE_RULE(
      "affine rule",
      "A later decision is an affine function of what it sees.",
      "y(ξ) = y₀ + Y·ξ",
      "Ben-Tal, Goryashko, Guslitzer and Nemirovski"),
  SAMPLE_RULE(
      "affine rule for each sample",
      "A later decision is, for each sample, affine in the random variable and in the distance moved.",
      "yᵢ(ξ) = y₀ᵢ + Yᵢ·ξ + uᵢ·‖ξ − ξᵢ‖",
      "");

  private final String title;
  private final String description;
  private final String formula;
  private final String source;

  ReductionKind(String title, String description, String formula, String source) {
    this.title = title;
    this.description = description;
    this.formula = formula;
    this.source = source;
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  public String formula() {
    return formula;
  }

  /** The authors who state it, or empty for common knowledge. */
  public String source() {
    return source;
  }
}
