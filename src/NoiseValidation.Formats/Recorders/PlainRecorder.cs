using System.Text.RegularExpressions;
using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Recorders;

/// <summary>A flight recorder's parameters, with a row for each moment.</summary>
internal sealed partial class PlainRecorder : IInputFormat<RecorderSample>
{
    private const int MostEngines = 4;

    private const string Asymmetric =
        "its engines differ too much for their mean to stand for them, as with one shut down";

    private static readonly EngineSetting N1 = new(
        "n1_pct",
        "n1_{0}_pct",
        N1Key(),
        new(0, 130),
        Usual: new(10, 130),
        MostApart: 15
    );

    private static readonly EngineSetting Epr = new(
        "epr",
        "epr_{0}",
        EprKey(),
        new(0.5, 3),
        Usual: new(0.5, 3),
        MostApart: 0.2
    );

    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    [
        "flight",
        .. TimeFinder.Columns,
        .. N1.Names,
        .. Epr.Names,
        "cas_kt",
        "altitude_m",
        "height_m",
        "flap_deg",
        "weight_kg",
        "pitch_deg",
        "roll_deg",
        "heading_deg",
    ];

    public bool Recognises(Source source) =>
        source.HasTime && source.Has("flight") && !source.Has("station") && (N1.IsIn(source) || Epr.IsIn(source));

    public IEnumerable<RecorderSample> Read(Source source)
    {
        var flight = source.Text("flight");
        var time = source.PlainTime(TimeDetail.Second, flight);
        var fanSpeeds = N1.ColumnsIn(source);
        var pressureRatios = Epr.ColumnsIn(source);
        if (fanSpeeds.Count + pressureRatios.Count == 0)
        {
            throw new InputException(
                source.Table.Header.Place,
                "there is no column 'n1_pct' or 'epr'",
                "Name the one that holds it: columns = { n1_pct = \"...\" }. For each engine, use n1_1_pct, n1_2_pct and so on."
            );
        }

        var cas = source.Number("cas_kt", 0, 500, required: false);
        var altitude = source.Number(
            source.Has("altitude_m") ? "altitude_m" : "height_m",
            -1000,
            20_000,
            required: false
        );
        var flap = source.Number("flap_deg", -5, 70, required: false);
        var weight = source.Number("weight_kg", 300, 700_000, required: false);
        var pitch = source.Number("pitch_deg", -45, 45, required: false);
        var roll = source.Number("roll_deg", -80, 80, required: false);
        var heading = source.Number("heading_deg", -180, 360, required: false);
        return source.Rows(row => new RecorderSample(flight.Required(row), time.Read(row), source.At(row))
        {
            N1Pct = N1.MeanOf(fanSpeeds, row),
            Epr = Epr.MeanOf(pressureRatios, row),
            CasKt = cas.Optional(row),
            AltitudeM = altitude.Optional(row),
            FlapDeg = flap.Optional(row),
            WeightKg = weight.Optional(row),
            PitchDeg = pitch.Optional(row),
            RollDeg = roll.Optional(row),
            HeadingDeg = heading.Optional(row),
        });
    }

    [GeneratedRegex("^(n1(pct)?((eng|engine)?([1-4]|l|r|left|right))?|(eng|engine)[1-4]n1)(pct)?$")]
    private static partial Regex N1Key();

    [GeneratedRegex("^(epr((eng|engine)?([1-4]|l|r|left|right))?|(eng|engine)[1-4]epr)$")]
    private static partial Regex EprKey();

    /// <summary>A quantity that has one column for all engines, or one for each.</summary>
    /// <param name="OfEngine">The column's name, with a place for the engine's number.</param>
    /// <param name="Key">Other names of such columns, as <see cref="CellText.Key"/> gives them.</param>
    /// <param name="MostApart">Engines that differ by more do not sound like two at their mean.</param>
    private sealed record EngineSetting(
        string OfAll,
        string OfEngine,
        Regex Key,
        ValueRange Range,
        ValueRange Usual,
        double MostApart
    )
    {
        public IEnumerable<string> Names =>
            Enumerable
                .Range(1, MostEngines)
                .Select(engine => OfEngine.Replace("{0}", $"{engine}", StringComparison.Ordinal))
                .Prepend(OfAll);

        public bool IsIn(Source source) => Names.Any(source.Has) || OtherwiseNamed(source).Any();

        /// <summary>Those under our names, or failing any, under others.</summary>
        public List<NumberColumn> ColumnsIn(Source source)
        {
            List<NumberColumn> columns =
            [
                .. Names.Where(source.Has).Select(name => source.Number(name, Range.Min, Range.Max)),
            ];
            foreach (int index in columns.Count == 0 ? OtherwiseNamed(source) : [])
            {
                source.Use(index);
                columns.Add(
                    source.NumberAt(index, source.Table.Header.Names[index], Range.Min, Range.Max, Unit.OfColumn(OfAll))
                );
            }

            return columns.ConvertAll(column => column with { Usual = Usual });
        }

        /// <exception cref="RowException">A cell is bad, or the engines differ too much.</exception>
        public double? MeanOf(List<NumberColumn> columns, Row row)
        {
            // A bad cell costs its row, since the other engine alone would pass for both.
            double[] values =
            [
                .. columns
                    .Where(column => column.UnlessEmpty(row) is not null)
                    .Select(column => column.Optional(row))
                    .OfType<double>(),
            ];
            if (values.Length == 0)
            {
                return null;
            }

            return values.Max() - values.Min() <= MostApart ? values.Average() : throw new RowException(Asymmetric);
        }

        private IEnumerable<int> OtherwiseNamed(Source source) =>
            source
                .Table.Header.Names.Index()
                .Where(name => Key.IsMatch(CellText.Key(name.Item)))
                .Select(name => name.Index);
    }
}
