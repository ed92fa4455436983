using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>Packs a flight recorder's rows column by column, as differences.</summary>
internal static class RecorderPacking
{
    /// <summary>Values are kept to a ten-thousandth, which for a pressure ratio is some 5 lb of thrust.</summary>
    private const double PerUnit = 10_000;

    /// <summary>Lies outside the range of every column.</summary>
    private const long NoValue = -1_000_000_000;

    public static void Pack(List<RecorderSample> samples, Packer to)
    {
        var flights = SeriesPacking.Grouped(samples, sample => (sample.Flight, sample.Source.File));
        to.Whole(flights.Count);
        foreach (var flight in flights)
        {
            RecorderSample[] run = [.. flight];
            void Column(Func<RecorderSample, double?> read) =>
                to.Series<RecorderSample>(run, sample =>
                    read(sample) is { } value ? (long)Math.Round(value * PerUnit) : NoValue
                );

            to.Text(run[0].Flight)
                .Text(run[0].Source.File)
                .Whole(run.Length)
                .Series<RecorderSample>(run, sample => UnixTime.ToMilliseconds(sample.Time))
                .Series<RecorderSample>(run, sample => sample.Source.Line);
            Column(sample => sample.N1Pct);
            Column(sample => sample.Epr);
            Column(sample => sample.CasKt);
            Column(sample => sample.AltitudeM);
            Column(sample => sample.FlapDeg);
            Column(sample => sample.WeightKg);
            Column(sample => sample.PitchDeg);
            Column(sample => sample.RollDeg);
            Column(sample => sample.HeadingDeg);
        }
    }

    public static RecorderSample[] Unpack(Unpacker from) =>
        [.. Enumerable.Range(0, from.Count()).SelectMany(_ => UnpackFlight(from))];

    private static IEnumerable<RecorderSample> UnpackFlight(Unpacker from)
    {
        string flight = from.Text();
        string file = from.Text();
        int count = from.Count();
        double?[] Column() =>
            Array.ConvertAll(from.Series(count), value => value == NoValue ? (double?)null : value / PerUnit);

        long[] times = from.Series(count);
        long[] lines = from.Series(count);
        double?[] fanSpeeds = Column();
        double?[] pressureRatios = Column();
        double?[] speeds = Column();
        double?[] altitudes = Column();
        double?[] flaps = Column();
        double?[] weights = Column();
        double?[] pitches = Column();
        double?[] rolls = Column();
        double?[] headings = Column();
        return Enumerable
            .Range(0, count)
            .Select(i => new RecorderSample(flight, times[i] / 1000.0, new(file, (int)lines[i]))
            {
                N1Pct = fanSpeeds[i],
                Epr = pressureRatios[i],
                CasKt = speeds[i],
                AltitudeM = altitudes[i],
                FlapDeg = flaps[i],
                WeightKg = weights[i],
                PitchDeg = pitches[i],
                RollDeg = rolls[i],
                HeadingDeg = headings[i],
            });
    }
}
