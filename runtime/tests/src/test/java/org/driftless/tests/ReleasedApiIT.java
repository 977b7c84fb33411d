package org.driftless.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.driftless.support.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that was compiled against a release still links. */
class ReleasedApiIT {
    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
    void everyReleasedMemberIsStillThere(String release) throws Exception {
        List<String> released =
                Files.readAllLines(Needs.checkout().resolve("runtime/released/" + release + "/signatures.txt"));
        Set<String> present = new HashSet<>();
        for (String type :
                released.stream().map(line -> line.split(" ", 2)[0]).distinct().toList()) {
            members(Class.forName("org.driftless." + type, false, getClass().getClassLoader()))
                    .forEach(member -> present.add(type + " " + member.replace("org/driftless/", "")));
        }
        assertThat(released).hasSizeGreaterThan(300).isSubsetOf(present);
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .<Member>flatMap(Arrays::stream)
                .filter(member -> Modifier.isPublic(type.getModifiers())
                        && (Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers())))
                .map(member -> (Modifier.isStatic(member.getModifiers()) ? "static " : "") + signature(member));
    }

    private static String signature(Member member) {
        if (member instanceof Method method) {
            return method.getName() + " "
                    + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                            .descriptorString();
        }
        return member instanceof Constructor<?> constructor
                ? "<init> "
                        + MethodType.methodType(void.class, constructor.getParameterTypes())
                                .descriptorString()
                : member.getName() + " " + ((Field) member).getType().descriptorString();
    }
}
