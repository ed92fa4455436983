using System.Reflection;
using System.Reflection.Emit;

namespace NoiseValidation.Tests.Architecture;

/// <summary>Finds the types that compiled code uses: in its declarations, and in the bodies of its methods.</summary>
internal static class TypeUses
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes)
        .GetFields()
        .Select(field => field.GetValue(null))
        .OfType<OpCode>()
        .ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<Type> Of(Type type)
    {
        MethodBase[] methods = [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];
        IEnumerable<Type?> named =
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. type.GetFields(Declared).Select(field => field.FieldType),
            .. methods.OfType<MethodInfo>().Select(method => method.ReturnType),
            .. methods.SelectMany(method => method.GetParameters()).Select(parameter => parameter.ParameterType),
            .. methods.SelectMany(MembersUsedBy).Select(member => member as Type ?? member.DeclaringType),
        ];
        return named.OfType<Type>().SelectMany(WithItsParts).Distinct();
    }

    private static IEnumerable<Type> WithItsParts(Type type) =>
        type.GetElementType() is { } element
            ? WithItsParts(element)
            : [type, .. type.GenericTypeArguments.SelectMany(WithItsParts)];

    private static IEnumerable<MemberInfo> MembersUsedBy(MethodBase method)
    {
        const byte twoByteCode = 0xfe;
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : [];
        for (int at = 0; at < body.Length; )
        {
            int code = body[at++];
            var operand = Operands[(short)(code == twoByteCode ? (code << 8) | body[at++] : code)];
            bool isMember =
                operand
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineType
                    or OperandType.InlineTok;
            if (
                isMember
                && method.Module.ResolveMember(
                    BitConverter.ToInt32(body, at),
                    method.DeclaringType?.GetGenericArguments(),
                    ofMethod
                )
                    is { } member
            )
            {
                yield return member;
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
                _ => 4,
            };
        }
    }
}
