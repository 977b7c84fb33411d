<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.driftless</groupId>
    <artifactId>parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>example-plugins</artifactId>
  <packaging>pom</packaging>
  <description>Builds the example plug-ins, and checks their format from outside, since they inherit nothing</description>

  <modules>
    <module>line-adapter</module>
    <module>growth-family</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>*/src/**/*.java</includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
