<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bpvol</groupId>
    <artifactId>bpvol-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>solver-core</artifactId>
  <name>bpvol solver core</name>
  <description>Implied normal volatility, prices, Greeks and smile analytics, with no dependency</description>

  <properties>
    <module.name>io.bpvol</module.name>
    <test.jvm.options>--add-modules=jdk.incubator.vector -XX:+UseSerialGC</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/VectorBlockSolver.java</exclude>
                <exclude>**/VectorAmericanBatch.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <!-- Apart, because javac always warns of an incubating module, and "release" hides part of it. -->
          <execution>
            <id>compile-vector</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/VectorBlockSolver.java</include>
                <include>**/VectorAmericanBatch.java</include>
              </includes>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
