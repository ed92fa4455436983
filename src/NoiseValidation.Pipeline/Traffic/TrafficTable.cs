using NoiseValidation.Formats;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Formats.Traffic;
using NoiseValidation.Models.Traffic;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Traffic;

/// <summary>A pipeline's traffic, with its types translated, and the routes that its files give.</summary>
internal sealed class TrafficTable
{
    private readonly DirectInputs inputs;
    private readonly OwnTypes ownTypes;
    private readonly Dictionary<string, (string Type, SourceLine Source)> classTypes = [];
    private readonly List<TrafficRow> rows = [];
    private readonly ILookup<string, NamedRoute> routes;

    /// <exception cref="InputException">A file or a row cannot be used.</exception>
    public TrafficTable(DirectInputs inputs, OwnTypes ownTypes)
    {
        this.inputs = inputs;
        this.ownTypes = ownTypes;
        foreach (var input in inputs.Of(InputKinds.Traffic))
        {
            var read = inputs.Whole(input, InputKinds.Traffic);
            double days = DaysOf(input, read);
            if (Days > 0 && days != Days)
            {
                throw new InputException(
                    input.Place,
                    $"this traffic is of {days} days, and the one before of {Days}",
                    "All traffic inputs are added up over the same days. Give each the days of the whole."
                );
            }

            Days = days;
            rows.AddRange(read.Where(row => row.Movements > 0));
            foreach (
                var (noiseClass, type) in input.ClassTypes is { } path
                    ? ClassTypes.Read(inputs.Named(path, "class types"))
                    : []
            )
            {
                if (!classTypes.TryAdd(noiseClass, type) && classTypes[noiseClass].Type != type.Type)
                {
                    throw new InputException(
                        type.Source,
                        $"class {noiseClass} has another type at {classTypes[noiseClass].Source}",
                        "Keep one type for each class."
                    );
                }
            }
        }

        rows = rows.ConvertAll(row =>
            WithType(row with { Flight = row.Flight with { Type = Designator(row.Flight.Type, row.Source) } })
        );
        if (rows.Count == 0)
        {
            throw new InputException(
                "The traffic table has no movement. Give it at least one row with movements over 0."
            );
        }

        routes = inputs
            .Of(InputKinds.Routes)
            .SelectMany(input => inputs.Whole(input, InputKinds.Routes))
            .ToLookup(route => route.Name, StringComparer.OrdinalIgnoreCase);
    }

    public double Days { get; }

    public bool HasRoutes => routes.Count > 0;

    /// <summary>
    /// The rows as they are, or as a scenario leaves them. One with only a class has that class's type.
    /// </summary>
    public IReadOnlyList<TrafficRow> Rows(Scenario? scenario = null)
    {
        TrafficColumns Translated(TrafficColumns columns, SourceLine place) =>
            columns with
            {
                Type = columns.Type is { } type ? Designator(type, place) : null,
            };

        var changed = rows;
        foreach (var change in scenario?.Changes ?? [])
        {
            var translated = change with
            {
                Of = Translated(change.Of, change.Place),
                To = Translated(change.To, change.Place),
            };
            changed = translated.AppliedTo(changed).ConvertAll(WithType);
        }

        return changed;
    }

    /// <summary>
    /// Of the routes that serve a row, the one that says most of its runway and operation. Null if none does.
    /// </summary>
    public NamedRoute? RouteOf(TrafficRow row)
    {
        static int Precision(NamedRoute route) =>
            (route.Runway.Length > 0 ? 2 : 0) + (route.Operation == Operation.Unknown ? 0 : 1);

        var serving = routes[row.Route].Where(route => route.Serves(row)).OrderByDescending(Precision).ToList();
        return serving is [var first, var second, ..] && Precision(first) == Precision(second)
            ? throw new InputException(
                second.Source,
                $"route {second.Name} is given twice",
                "Keep one, or give each its own runway or operation."
            )
            : serving.FirstOrDefault();
    }

    /// <summary>The input's setting holds, so that a measured month's rows can be scaled to a year.</summary>
    private double DaysOf(InputSettings input, List<TrafficRow> read)
    {
        var own = read.Select(row => row.Days).Distinct().ToList();
        if (input.Days is not { } days)
        {
            return own is [{ } only]
                ? only
                : throw new InputException(
                    input.Place,
                    "this traffic does not say how many days it is of",
                    "Add it to the input, as in days = 365."
                );
        }

        if (own.Exists(each => Math.Abs(each / days - 1 ?? 0) > 0.01))
        {
            inputs.Warnings.Add(
                $"The movements of {input.Pattern} are taken as those of {days} days, as its input says, although its column days says {own[0]}."
            );
        }

        return days;
    }

    private TrafficRow WithType(TrafficRow row) =>
        row.Flight.Type.Length == 0 && classTypes.TryGetValue(row.Flight.NoiseClass, out var listed)
            ? row with
            {
                Flight = row.Flight with { Type = Designator(listed.Type, listed.Source) },
                HasTypeOfClass = true,
            }
            : row;

    /// <summary>A type that is not known stays as it is written, and the map says that it has no level.</summary>
    private string Designator(string type, SourceLine place)
    {
        var candidates = type.Length == 0 || ownTypes.Contains(type) ? [] : AircraftTypes.Candidates(type);
        if (candidates.Count > 1)
        {
            throw new InputException(
                place,
                $"the type '{type}' can mean {string.Join(" or ", candidates)}",
                "Write the one that is meant."
            );
        }

        if (candidates is not [var designator] || designator == type)
        {
            return type;
        }

        string note = $"the type '{type}' was read as {designator}";
        if (!inputs.Notes.Contains(note))
        {
            inputs.Notes.Add(note);
        }

        return designator;
    }
}
