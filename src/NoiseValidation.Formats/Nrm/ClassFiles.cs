using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Models.Classes;

namespace NoiseValidation.Formats.Nrm;

/// <summary>Which NRM class each type is in: given outright, or by its weight and its noise margin.</summary>
internal static class ClassFiles
{
    /// <summary>Rows for particular airlines come before those for all.</summary>
    public static List<ClassMember> Read(IEnumerable<InputFile> files)
    {
        List<ClassMember> members = [];
        foreach (var file in files)
        {
            AddFrom(file, members);
        }

        return [.. members.OrderBy(member => member.Airlines.Count == 0)];
    }

    private static void AddFrom(InputFile file, List<ClassMember> members)
    {
        var source = Source.Strict(file, "type", "class", "airlines", "mtow_kg", "noise_margin_db");
        var type = source.Text("type");
        var code = source.Text("class", required: !source.Has("mtow_kg"));
        var airlines = source.Text("airlines", required: false);
        var weight = source.Number("mtow_kg", 500, 700_000, required: false) with { Hint = "it must be in kilograms" };
        var margin = source.Number("noise_margin_db", -80, 80, required: weight.Exists);

        // Each is added before the next is read, so that a contradiction is found at its row.
        foreach (var member in source.Rows(Parse))
        {
            members.Add(member);
        }

        ClassMember Parse(Row row)
        {
            var member = new ClassMember(
                type.Required(row).ToUpperInvariant(),
                airlines.Code(row).Split([' ', '/', ','], StringSplitOptions.RemoveEmptyEntries),
                ClassOf(row)
            );
            if (members.Exists(other => Contradict(other, member)))
            {
                throw new RowException($"{member.Type} is already in another class");
            }

            return member;
        }

        string ClassOf(Row row) =>
            code.Optional(row) is { Length: > 0 } given
                ? NrmClassification.Code(given)
                : NrmClassification.Classify(weight.Required(row), margin.Required(row)) ?? "under 6,000 kg";
    }

    private static bool Contradict(ClassMember one, ClassMember other)
    {
        bool bothForAll = one.Airlines.Count == 0 && other.Airlines.Count == 0;
        return one.Type == other.Type
            && one.Class != other.Class
            && (bothForAll || one.Airlines.Intersect(other.Airlines).Any());
    }
}
