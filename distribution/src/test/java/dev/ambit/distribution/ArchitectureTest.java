package dev.ambit.distribution;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the code to the table in docs/architecture.md. */
class ArchitectureTest {
  /** The compiler, and the modules whose types appear in its API. */
  private static final List<String> API = List.of("compiler", "data", "grammar", "solvers/api");

  private static final List<String> API_AND_ANALYSIS =
      Stream.concat(API.stream(), Stream.of("analysis")).toList();

  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          entry("grammar", List.of()),
          entry("data", List.of("grammar")),
          entry("solvers/api", List.of()),
          entry("solvers/ipm", List.of("solvers/api")),
          entry("solvers/ojalgo", List.of("solvers/api")),
          entry("solvers/joptimizer", List.of("solvers/api")),
          entry("solvers/scs", List.of("solvers/api")),
          entry("compiler", List.of("data", "grammar", "solvers/api")),
          entry("analysis", API),
          entry("spark", API_AND_ANALYSIS),
          entry("cli", API_AND_ANALYSIS));

  private static final String COMPILER = "dev.ambit.compiler.";

  private static JavaClasses classes;

  @BeforeAll
  static void importClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    List<Path> folders = MAY_USE.keySet().stream().map(ArchitectureTest::classesOf).toList();
    classes = new ClassFileImporter().importPaths(folders);
  }

  private static Path classesOf(String module) {
    return Shell.ROOT.resolve(module).resolve("target/classes");
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    return DescribedPredicate.describe(
        "in " + module,
        type ->
            type.getSource()
                .filter(at -> Path.of(at.getUri()).startsWith(classesOf(module)))
                .isPresent());
  }

  @Test
  void eachModuleUsesOnlyWhatTheTableAllows() {
    LayeredArchitecture rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module : MAY_USE.keySet()) {
      rule = rule.layer(module).definedBy(in(module));
    }
    for (Map.Entry<String, List<String>> row : MAY_USE.entrySet()) {
      String[] allowed = row.getValue().toArray(String[]::new);
      var layer = rule.whereLayer(row.getKey());
      rule =
          allowed.length == 0 ? layer.mayNotAccessAnyLayer() : layer.mayOnlyAccessLayers(allowed);
    }
    rule.check(classes);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(classes);
  }

  /** Code that asks which set it has, outside a visitor, would miss the next set in silence. */
  @Test
  void eachSetStaysInItsFamilyItsFactoryAndTheVisitors() {
    String set = COMPILER + "model.AmbiguitySet";
    List<String> faults = new ArrayList<>();
    for (JavaClass kind : classes.get(set).getAllSubclasses()) {
      Set<String> families = new TreeSet<>();
      for (Dependency use : kind.getDirectDependenciesToSelf()) {
        JavaClass user = use.getOriginClass();
        if (user.getPackageName().startsWith(COMPILER + "ambiguity.")
            && !user.isAssignableTo(set + "$Visitor")) {
          families.add(user.getPackageName());
        } else if (!user.isAssignableTo(set)
            && !user.isAssignableTo(set + "$Visitor")
            && !user.getName().startsWith(COMPILER + "check.SetFunctions")) {
          faults.add(use.getDescription());
        }
      }
      if (families.size() > 1) {
        faults.add(kind.getSimpleName() + " is used in " + families);
      }
      kind.getInstanceofChecksWithTypeOfSelf().forEach(check -> faults.add(check.toString()));
    }

    assertTrue(classes.get(set).getAllSubclasses().size() > 1);
    assertEquals(List.of(), faults);
  }

  /** A second opinion that shared a set's reformulation would share its faults. */
  @Test
  void verificationUsesNoReformulation() {
    noClasses()
        .that()
        .resideInAPackage(COMPILER + "verify")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(COMPILER + "ambiguity..", COMPILER + "risk")
                .and(
                    DescribedPredicate.not(
                        JavaClass.Predicates.assignableTo(
                            COMPILER + "ambiguity.WorstCaseDistribution"))))
        .check(classes);
  }

  @Test
  void antlrStaysInTheGrammar() {
    noClasses()
        .that(DescribedPredicate.not(in("grammar")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.antlr..")
        .check(classes);
  }

  /** Serialized bytes change with the classes, so nothing that is stored may be made of them. */
  @Test
  void onlySparkSerializes() {
    noClasses()
        .that(DescribedPredicate.not(in("spark")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ObjectOutputStream.class)
        .check(classes);
  }

  @Test
  void onlyTheCommandPrintsOrExits() {
    noClasses()
        .that(DescribedPredicate.not(in("cli")))
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(classes);
  }
}
