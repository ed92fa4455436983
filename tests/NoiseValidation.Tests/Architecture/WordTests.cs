using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using NoiseValidation.Pipeline.Thrust;

namespace NoiseValidation.Tests.Architecture;

/// <summary>A state gets its words at the edge, and only through its vocabulary.</summary>
public class WordTests
{
    [Fact]
    public void EveryValueHasItsOwnWord() => Assert.All(Solution.Types.Where(Vocabulary.Covers), type =>
        {
            var vocabulary = Vocabulary.Of(type);
            Assert.All(Enum.GetValues(type).Cast<object>(), value =>
                Assert.Equal(value, vocabulary.ValueOf(vocabulary.WordOf(value)))
            );
        });

    [Fact]
    public void EveryModelIsKnownByItsNameAndEveryMethodIsDescribed()
    {
        Assert.All(ModelId.All, model => Assert.Equal(model, ModelId.Named(model.Name)));
        Assert.Equal(new(Method.Doc29, ModelInputs.Heard), ModelId.Named("doc29-thrust"));
        Assert.All(Enum.GetValues<Method>(), method => Assert.EndsWith(".", method.Summary()));
    }

    [Fact]
    public void EveryModelHasItsThrustSource() =>
        Assert.All(ModelInputs.All, inputs => Assert.Equal(inputs.Thrust, ThrustSources.Of(inputs).Name));

    /// <summary>That compiles, and would show a user "TooLoud" for "too loud".</summary>
    [Fact]
    public void NoStateIsPutInATextByItsName()
    {
        Assert.Empty(Solution.Projects.Values.SelectMany(InterpolatedStates));

        Assert.Equal("Overflight", $"{Operation.Overflight}");
        Assert.Contains(nameof(Operation), InterpolatedStates(typeof(WordTests).Assembly));
    }

    /// <summary>
    /// An interpolated value of type T is a call of AppendFormatted&lt;T&gt;, which the metadata lists.
    /// </summary>
    private static List<string> InterpolatedStates(Assembly assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly.Location));
        var metadata = image.GetMetadataReader();
        List<string> states = [];
        for (int row = 1; row <= metadata.GetTableRowCount(TableIndex.MethodSpec); row++)
        {
            var handle = MetadataTokens.MethodSpecificationHandle(row);
            var method = metadata.GetMethodSpecification(handle).Method;
            if (
                method.Kind == HandleKind.MemberReference
                && metadata.GetString(metadata.GetMemberReference((MemberReferenceHandle)method).Name)
                    == "AppendFormatted"
            )
            {
                // Inside generic code the type is a parameter, which any type can stand for here.
                Type[] anyTypes = [typeof(object), typeof(object)];
                var call = assembly.ManifestModule.ResolveMethod(MetadataTokens.GetToken(handle), anyTypes, anyTypes);
                var values = call?.GetGenericArguments().Select(type => Nullable.GetUnderlyingType(type) ?? type) ?? [];
                states.AddRange(values.Where(Vocabulary.Covers).Select(type => type.Name));
            }
        }

        return states;
    }
}
