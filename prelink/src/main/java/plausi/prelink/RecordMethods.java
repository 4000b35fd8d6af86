package plausi.prelink;

import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.commons.GeneratorAdapter.ADD;
import static org.objectweb.asm.commons.GeneratorAdapter.EQ;
import static org.objectweb.asm.commons.GeneratorAdapter.MUL;
import static org.objectweb.asm.commons.GeneratorAdapter.NE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives a record the {@code equals} and {@code hashCode} that {@code ObjectMethods} would make. */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  static void writeOut(ClassNode type) {
    type.methods.replaceAll(method -> writtenOut(Type.getObjectType(type.name), method));
  }

  private static MethodNode writtenOut(Type record, MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof InvokeDynamicInsnNode site
          && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
          && !site.name.equals("toString")) {
        // The first two arguments are the class and the fields' names.
        List<Handle> fields = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        MethodNode plain = new MethodNode(method.access, method.name, method.desc, null, null);
        GeneratorAdapter code =
            new GeneratorAdapter(plain, method.access, method.name, method.desc);
        if (site.name.equals("equals")) {
          writeEquals(code, record, fields);
        } else {
          writeHashCode(code, record, fields);
        }
        return plain;
      }
    }
    return method;
  }

  private static void writeEquals(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label same = code.newLabel();
    Label different = code.newLabel();
    code.loadThis();
    code.loadArg(0);
    code.ifCmp(record, EQ, same);
    code.loadArg(0);
    code.instanceOf(record);
    code.ifZCmp(EQ, different);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.loadThis();
      code.getField(record, field.getName(), type);
      code.loadArg(0);
      code.checkCast(record);
      code.getField(record, field.getName(), type);
      switch (type.getSort()) {
        case Type.OBJECT, Type.ARRAY -> {
          code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
          code.ifZCmp(EQ, different);
        }
        case Type.FLOAT, Type.DOUBLE -> {
          code.invokeStatic(
              wrapper(type), new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
          code.ifZCmp(NE, different);
        }
        default -> code.ifCmp(type, NE, different);
      }
    }
    writeAnswer(code, same, true);
    writeAnswer(code, different, false);
  }

  private static void writeAnswer(GeneratorAdapter code, Label label, boolean answer) {
    code.mark(label);
    // Past the adapter, which takes only frames that list every variable.
    code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
    code.push(answer);
    code.returnValue();
  }

  private static void writeHashCode(GeneratorAdapter code, Type record, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.push(31);
      code.math(MUL, Type.INT_TYPE);
      code.loadThis();
      code.getField(record, field.getName(), type);
      if (type.getSort() >= Type.ARRAY) {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      } else {
        code.invokeStatic(wrapper(type), new Method("hashCode", Type.INT_TYPE, new Type[] {type}));
      }
      code.math(ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static Type wrapper(Type primitive) {
    return Type.getType(
        switch (primitive.getSort()) {
          case Type.BOOLEAN -> Boolean.class;
          case Type.CHAR -> Character.class;
          case Type.BYTE -> Byte.class;
          case Type.SHORT -> Short.class;
          case Type.INT -> Integer.class;
          case Type.LONG -> Long.class;
          case Type.FLOAT -> Float.class;
          default -> Double.class;
        });
  }
}
