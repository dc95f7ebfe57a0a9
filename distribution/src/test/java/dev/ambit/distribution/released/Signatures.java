package dev.ambit.distribution.released;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a program can do with one type. Each fact is an ability, so that a compatible change only
 * adds facts. Inherited members count as the type's own, so that they may move up.
 */
final class Signatures {
  private static final String EXTENSIBLE = "can be extended";

  private final Class<?> type;
  private final Facts facts;
  private final boolean extensible;

  private Signatures(Class<?> type, Facts facts) {
    this.type = type;
    this.facts = facts;
    extensible =
        !isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface()
                || Arrays.stream(type.getDeclaredConstructors()).anyMatch(Signatures::visible));
  }

  /** Adds the type's facts, if a program can name it. */
  static void describe(Class<?> type, Facts facts) {
    if (visible(type)) {
      new Signatures(type, facts).describe();
    }
  }

  private void describe() {
    declare(type.getModifiers(), kind() + variables(type.getTypeParameters()));
    if (extensible) {
      add(EXTENSIBLE);
    }
    supertypes(type);
    RecordComponent[] components = type.getRecordComponents();
    for (int i = 0; components != null && i < components.length; i++) {
      String declared = components[i].getGenericType().getTypeName();
      add("component " + (i + 1) + " " + declared + " " + components[i].getName());
    }
    Arrays.stream(type.getDeclaredConstructors()).forEach(this::constructor);
    superclasses().flatMap(owner -> Arrays.stream(owner.getDeclaredFields())).forEach(this::field);
    Arrays.stream(type.getFields()).forEach(this::field);
    methods().forEach(this::method);
  }

  /** The lost abilities, and the methods that a program's own subtype would now lack. */
  static List<String> breaks(Facts released, Facts now) {
    return released.breaksIn(now, type -> released.of(type).contains(EXTENSIBLE));
  }

  private String kind() {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    if (type.isEnum()) {
      return "enum";
    }
    return type.isRecord() ? "record" : "class";
  }

  private void supertypes(Class<?> subtype) {
    Stream.concat(
            Stream.ofNullable(subtype.getGenericSuperclass()),
            Arrays.stream(subtype.getGenericInterfaces()))
        .filter(supertype -> !supertype.equals(Object.class))
        .forEach(
            supertype -> {
              Class<?> raw =
                  (Class<?>)
                      (supertype instanceof ParameterizedType p ? p.getRawType() : supertype);
              if (visible(raw)) {
                add("is a " + supertype.getTypeName());
              }
              // What lies above a platform's type varies with the JDK.
              if (!ofPlatform(raw)) {
                supertypes(raw);
              }
            });
  }

  private void constructor(Constructor<?> constructor) {
    if (visible(constructor)) {
      int modifiers = constructor.getModifiers();
      boolean callable = isPublic(modifiers) && !isAbstract(type.getModifiers());
      if (callable) {
        add(signature(constructor, "new"));
      }
      if (extensible) {
        add(signature(constructor, "super"));
      }
    }
  }

  private void field(Field field) {
    if (visible(field) && !ofPlatform(field.getDeclaringClass())) {
      String kind = field.isEnumConstant() ? "constant" : field.getGenericType().getTypeName();
      declare(field.getModifiers(), kind + " " + field.getName());
      if (!isFinal(field.getModifiers())) {
        add("can assign " + field.getName());
      }
    }
  }

  private void method(Method method) {
    int modifiers = method.getModifiers();
    if (!visible(method) || everyObjectHas(method)) {
      return;
    }
    if (extensible && isAbstract(modifiers)) {
      add(Facts.DUTY + "implement " + erased(method));
    }
    if (!ofPlatform(method.getDeclaringClass())) {
      String result = method.getGenericReturnType().getTypeName();
      declare(modifiers, signature(method, result + " " + method.getName()));
      if (extensible && !isFinal(modifiers) && !isStatic(modifiers)) {
        add("can override " + erased(method));
      }
    }
  }

  /** The public methods, and the protected ones that nothing overrides. */
  private List<Method> methods() {
    Map<String, Method> nearest = new LinkedHashMap<>();
    superclasses()
        .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
        .filter(method -> !method.isSynthetic())
        .forEach(method -> nearest.putIfAbsent(erased(method), method));
    return Stream.concat(
            Arrays.stream(type.getMethods()),
            nearest.values().stream().filter(method -> isProtected(method.getModifiers())))
        .toList();
  }

  private Stream<Class<?>> superclasses() {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  /** What is public is open to subclasses too, so that widening only adds a fact. */
  private void declare(int modifiers, String declaration) {
    String text = (isStatic(modifiers) ? "static " : "") + declaration;
    if (isPublic(modifiers)) {
      add("public " + text);
    }
    if (extensible && !type.isInterface()) {
      add("in subclasses " + text);
    }
  }

  private void add(String fact) {
    facts.add(type.getName(), fact.replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", ""));
  }

  private static String signature(Executable executable, String head) {
    String parameters = names(executable.getGenericParameterTypes(), ", ");
    String thrown = names(checkedExceptions(executable), ", ");
    return (variables(executable.getTypeParameters()) + " " + head).strip()
        + "("
        + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static Type[] checkedExceptions(Executable executable) {
    return Arrays.stream(executable.getExceptionTypes())
        .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
        .toArray(Type[]::new);
  }

  private static String erased(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes(), ", ") + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static boolean everyObjectHas(Method method) {
    return Arrays.stream(Object.class.getMethods()).anyMatch(m -> erased(m).equals(erased(method)));
  }

  private static boolean ofPlatform(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static boolean visible(Member member) {
    return isPublic(member.getModifiers()) || isProtected(member.getModifiers());
  }

  private static boolean visible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return (isPublic(type.getModifiers()) || isProtected(type.getModifiers()))
        && (outer == null || visible(outer));
  }
}
