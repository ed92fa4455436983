namespace NoiseValidation.Analysis.Correlation;

/// <summary>Tells how much of what a microphone hears during a pass comes from other aircraft.</summary>
internal sealed class OtherTraffic(IReadOnlyList<Flight> flights)
{
    /// <summary>Either side of its middle, no pass or event is heard for longer.</summary>
    private const int LongestHeardMinutes = 8;

    /// <summary>How long after its track ends an aircraft's sound may still arrive.</summary>
    private const double LongestTravelS = 60;

    /// <summary>
    /// An aircraft that stays this many times as far away as the pass is 25 dB down, and is left out.
    /// </summary>
    private const double FarthestRatio = 10;

    /// <summary>No aircraft near an airport is faster.</summary>
    private const double FastestMps = 180;

    private readonly ILookup<long, Flight> byMinute = flights
        .SelectMany(MinutesOf, (flight, minute) => (Minute: minute, Flight: flight))
        .ToLookup(each => each.Minute, each => each.Flight);

    /// <summary>The energy of all other aircraft during <paramref name="heard"/>, relative to the pass's own.</summary>
    public double RelativeDb(Pass pass, Period heard)
    {
        double middle = (heard.Start + heard.End) / 2;
        double audibleM = FarthestRatio * pass.LineOfSight.Length;
        double reachM = audibleM + FastestMps * (heard.DurationS / 2 + audibleM / pass.Sound.SpeedOfSoundMps);

        bool MayBeHeard(Trajectory path) =>
            path.StartTime < heard.End
            && path.EndTime > heard.Start - LongestTravelS
            && (path.PositionAt(Math.Clamp(middle, path.StartTime, path.EndTime)) - pass.Sound.Microphone).Length
                < reachM;

        double energy = 0;
        foreach (var other in byMinute[(long)(middle / 60)])
        {
            if (!ReferenceEquals(other, pass.Flight) && MayBeHeard(other.Path))
            {
                energy += Audibility.Energy(pass.Sound with { Aircraft = other.Path }, heard);
            }
        }

        return energy > 0
            ? Decibels.FromEnergy(energy / Audibility.Energy(pass.Sound, heard))
            : double.NegativeInfinity;
    }

    /// <summary>Those in which an event that the flight can reach may have its middle.</summary>
    private static IEnumerable<long> MinutesOf(Flight flight)
    {
        // Three more, for the broken minutes at both ends and for the sound's travel.
        int count = flight.Path.Count / 60 + 2 * LongestHeardMinutes + 3;
        long first = (long)(flight.Path.StartTime / 60) - LongestHeardMinutes;
        return Enumerable.Range(0, count).Select(i => first + i);
    }
}
