<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job; these rules catch mistakes and overgrown code. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="320"/>
  </module>
  <module name="LineLength">
    <property name="max" value="120"/>
    <!-- Comments only: the formatter wraps code, and leaves tables in text blocks alone. -->
    <property name="ignorePattern" value="^(?!\s*(/\*|\*|//))"/>
  </module>
  <!-- Spark is written in Scala, and throws checked exceptions that it does not declare. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="IllegalCatch"/>
    <property name="files" value="sparsify.spark.\w+\.java"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="ConstantName"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="IllegalCatch">
      <property name="illegalClassNames" value="Exception, Throwable"/>
    </module>
    <module name="MissingOverride"/>
    <module name="ModifierOrder"/>
    <module name="OneStatementPerLine"/>
    <module name="ParameterAssignment"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="TodoComment">
      <property name="format" value="TODO|FIXME"/>
    </module>
  </module>
</module>
