#include "selection/evidence.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <queue>
#include <utility>

#include "lines/segments.hpp"
#include "points/plane.hpp"

namespace loft {
namespace {

/// A witness is at least this share of its relief above its lowest neighbour, and as much below its highest.
constexpr double kMidSlope = 0.2;
/// Witnesses are sought among this number of shots around a vertex, which is three rings of neighbours. The
/// search follows breaklines for up to kMostSearched vertices.
constexpr std::size_t kShotsAsked = 40;
constexpr std::size_t kMostSearched = 250;
/// Fewer witnesses than this may be an accident of the triangulation.
constexpr std::size_t kFewestWitnesses = 3;
/// Witnesses vouch for a relief if they are this share of the shots that have as much. Among random points
/// they are half, and a few shots on one flank say nothing of the breaks around it.
constexpr double kLeastShareOfWitnesses = 0.3;
/// The doubt grows from none at these multiples of what the witnesses have seen, to all at twice as much.
constexpr double kMostRelief = 2.5;
constexpr double kMostSwing = 0.75;
/// Two triangles are a floor or a flat top if their four heights differ by less than this share of the
/// spline's swing.
constexpr double kLevelShare = 0.15;
/// The swing that is allowed there, as a share of the relief that the witnesses have seen.
constexpr double kSwingOnPlateau = 0.15;
/// A spline rings around a break that it cannot follow. This share of the ringing reaches the next point.
constexpr double kRingingPassedOn = 0.4;
/// A spline agrees with the TIN if it swings by less than these shares of the relief there, or of that which
/// the witnesses have seen. The second does not hold at a breakline, whose ends may have spikes that are
/// narrower than a triangle.
constexpr double kAgreement = 1e-3;
constexpr double kAgreementAsWitnessed = 0.5;

/// The heights of a vertex and its neighbours above the survey's plane. Without that, every shot along a
/// sloping ditch would be a witness.
struct Relief {
  double low = kInfinity, high = -kInfinity, steepest = 0, height = 0;

  [[nodiscard]] double size() const { return std::max(high - low, 0.0); }
};

/// The mesh, cut open along its breaklines. A vertex on one has a *wedge* of triangles on each side.
struct Wedges {
  Wedges(const Triangulation& mesh, std::span<const Role> roles);

  /// For corner k of triangle t, at 3 t + k.
  std::vector<std::size_t> ofCorner;
  std::vector<Tin::Index> vertices;
  std::vector<std::vector<std::size_t>> neighbours;
};

Wedges::Wedges(const Triangulation& mesh, std::span<const Role> roles)
    : ofCorner(3 * mesh.triangles().size()) {
  const std::vector<Triangulation::Triangle>& triangles = mesh.triangles();
  const auto isCut = [&](Tin::Index a, Tin::Index b) {
    return mesh.isPoint(std::max(a, b)) && roles[a] == Role::Breakline && mesh.isConstrained(a, b);
  };
  boost::disjoint_sets_with_storage<> joined(ofCorner.size());
  for (std::size_t corner = 0; corner < ofCorner.size(); ++corner) {
    const Triangulation::Triangle& triangle = triangles[corner / 3];
    const auto [vertex, beyond] = std::pair{triangle.corners[corner % 3], triangle.neighbours[corner % 3]};
    if (beyond != Triangulation::kNone && !isCut(vertex, triangle.after(corner % 3)))
      joined.union_set(corner, 3 * std::size_t{beyond} + mesh.sideFrom(beyond, vertex));
  }
  for (std::size_t corner = 0; corner < ofCorner.size(); ++corner) {
    if (joined.find_set(corner) != corner) continue;
    ofCorner[corner] = vertices.size();
    vertices.push_back(triangles[corner / 3].corners[corner % 3]);
  }
  for (std::size_t corner = 0; corner < ofCorner.size(); ++corner)
    ofCorner[corner] = ofCorner[joined.find_set(corner)];
  neighbours.resize(vertices.size());
  for (std::size_t t = 0; t < triangles.size(); ++t) {
    for (std::size_t k = 0; k < 3 && mesh.isInside(triangles[t]); ++k) {
      for (const std::size_t other : {(k + 1) % 3, (k + 2) % 3}) {
        std::vector<std::size_t>& known = neighbours[ofCorner[3 * t + k]];
        if (std::ranges::count(known, ofCorner[3 * t + other]) == 0) known.push_back(ofCorner[3 * t + other]);
      }
    }
  }
}

LeastSquaresPlane planeOf(const Tin& tin, std::span<const Role> roles) {
  Samples trusted;
  for (Tin::Index vertex = 0; vertex < tin.size(); ++vertex) {
    if (roles[vertex] != Role::Outlier) append(trusted, tin.position(vertex), tin.value(vertex));
  }
  return {trusted.x, trusted.y, trusted.z};
}

std::vector<Relief> reliefsOf(const Tin& tin, std::span<const Role> roles, const LeastSquaresPlane& plane) {
  std::vector<Relief> reliefs(tin.size());
  for (Tin::Index vertex = 0; vertex < tin.size(); ++vertex)
    reliefs[vertex].height = tin.value(vertex) - plane.at(tin.position(vertex));
  for (const Triangulation::Triangle& triangle : tin.mesh().triangles()) {
    for (std::size_t side = 0; side < 3; ++side) {
      const auto [from, to] = std::pair{triangle.corners[side], triangle.after(side)};
      if (!tin.mesh().isPoint(std::max(from, to)) || roles[from] == Role::Outlier ||
          roles[to] == Role::Outlier)
        continue;
      const auto [low, high] = std::minmax({reliefs[from].height, reliefs[to].height});
      Relief& own = reliefs[from];
      own.low = std::min(own.low, low);
      own.high = std::max(own.high, high);
      own.steepest =
          std::max(own.steepest, (high - low) / distanceBetween(tin.position(from), tin.position(to)));
    }
  }
  return reliefs;
}

/// What the witnesses around a wedge have seen: a relief that several of them reach, and the range of their
/// values.
struct Testimony {
  double relief = 0, range = 0;
};

class Witnesses {
 public:
  Witnesses(std::span<const Role> roles, const Wedges& wedges, std::span<const Relief> reliefs)
      : roles_(roles), wedges_(wedges), reliefs_(reliefs), lastAskedBy_(wedges.vertices.size(), -1) {}

  /// By a breadth-first search, which reaches across the gaps between survey lines, but not across
  /// breaklines.
  Testimony around(std::size_t wedge) {
    queue_.assign(1, wedge);
    lastAskedBy_[wedge] = wedge;
    shots_.clear();
    for (std::size_t next = 0; next < std::min(queue_.size(), kMostSearched) && shots_.size() < kShotsAsked;
         ++next) {
      for (const std::size_t other : wedges_.neighbours[queue_[next]]) {
        if (std::exchange(lastAskedBy_[other], wedge) != wedge) queue_.push_back(other);
      }
      const Tin::Index vertex = wedges_.vertices[queue_[next]];
      if (roles_[vertex] != Role::Breakline) shots_.push_back(reliefs_[vertex]);
    }
    std::ranges::sort(shots_, std::greater(), &Relief::size);
    std::size_t witnesses = 0;
    Testimony seen;
    Relief all;
    for (std::size_t k = 0; k < shots_.size(); ++k) {
      const Relief& own = shots_[k];
      if (!(std::min(own.height - own.low, own.high - own.height) > kMidSlope * own.size())) continue;
      ++witnesses;
      if (seen.relief == 0 && witnesses >= kFewestWitnesses &&
          real(witnesses) >= kLeastShareOfWitnesses * real(k + 1))
        seen.relief = own.size();
      if (seen.relief > 0) all = {std::min(all.low, own.low), std::max(all.high, own.high)};
    }
    seen.range = all.size();
    return seen;
  }

 private:
  std::span<const Role> roles_;
  const Wedges& wedges_;
  std::span<const Relief> reliefs_;
  std::vector<std::size_t> lastAskedBy_, queue_;
  std::vector<Relief> shots_;
};

/// Whether a triangle and one beside it are so nearly level that the swing must come from the slopes around
/// them. Heights that are exactly equal are those of a contour, which says nothing of the ground inside its
/// bends.
bool isPlateau(const Tin& tin, const Triangulation::Triangle& triangle, double swing) {
  return std::ranges::any_of(triangle.neighbours, [&](Tin::Index beyond) {
    if (beyond == Triangulation::kNone || !tin.mesh().isInside(tin.mesh().triangles()[beyond])) return false;
    std::array<double, 6> heights{};
    for (std::size_t k = 0; k < 3; ++k) {
      heights[k] = tin.value(triangle.corners[k]);
      heights[3 + k] = tin.value(tin.mesh().triangles()[beyond].corners[k]);
    }
    const auto [low, high] = std::ranges::minmax(heights);
    return high > low && high - low < kLevelShare * swing;
  });
}

/// 0 up to the allowance, and 1 from twice that on.
double excess(double size, double allowed) { return size > allowed ? std::min(size / allowed - 1, 1.0) : 0; }

/// The largest of all `sources` at each wedge, each weakened by kRingingPassedOn for every step from it.
std::vector<double> ringingFrom(std::span<const double> sources, const Wedges& wedges) {
  std::vector<double> ringing(sources.size());
  std::priority_queue<std::pair<double, std::size_t>> front;
  for (std::size_t wedge = 0; wedge < sources.size(); ++wedge) {
    if (sources[wedge] > 0) front.emplace(sources[wedge], wedge);
  }
  while (!front.empty()) {
    const auto [size, wedge] = front.top();
    front.pop();
    for (const std::size_t other : wedges.neighbours[wedge]) {
      if (ringing[other] < kRingingPassedOn * size)
        front.emplace(ringing[other] = kRingingPassedOn * size, other);
    }
  }
  return ringing;
}

}  // namespace

CornerValues doubtsOn(const Tin& tin, std::span<const Role> roles, std::span<const double> swings,
                      double spacing, const Monitor& monitor) {
  const Wedges wedges(tin.mesh(), roles);
  const LeastSquaresPlane plane = planeOf(tin, roles);
  const double reliefOfPlane = std::hypot(plane.slope.x, plane.slope.y) * 2 * spacing;
  const std::vector<Relief> reliefs = reliefsOf(tin, roles, plane);
  std::vector<double> widestSwings(wedges.vertices.size());
  std::vector<bool> onPlateau(widestSwings.size());
  for (std::size_t t = 0; t < swings.size(); ++t) {
    const bool level = swings[t] > 0 && isPlateau(tin, tin.mesh().triangles()[t], swings[t]);
    for (const std::size_t wedge : std::span(wedges.ofCorner).subspan(3 * t, 3)) {
      widestSwings[wedge] = std::fmax(widestSwings[wedge], swings[t]);
      if (level) onPlateau[wedge] = true;
    }
  }

  Witnesses witnesses(roles, wedges, reliefs);
  std::vector<double> doubts(wedges.vertices.size());
  std::vector<double> unexplained(doubts.size());
  std::vector<double> witnessed(doubts.size(), kInfinity);
  for (std::size_t wedge = 0; wedge < doubts.size(); ++wedge) {
    monitor.check();
    const Tin::Index vertex = wedges.vertices[wedge];
    if (!tin.mesh().isPoint(vertex) || roles[vertex] == Role::Excused) continue;
    const Relief& own = reliefs[vertex];
    const Testimony seen = witnesses.around(wedge);
    witnessed[wedge] = seen.relief;
    if (onPlateau[wedge]) doubts[wedge] = excess(widestSwings[wedge], kSwingOnPlateau * seen.relief);
    const bool onLine = roles[vertex] == Role::Breakline;
    if (!wedges.neighbours[wedge].empty() &&
        widestSwings[wedge] <= std::max(kAgreement * (own.size() + reliefOfPlane),
                                        onLine ? 0 : kAgreementAsWitnessed * seen.relief))
      continue;
    // A breakline's vertices may lie far apart, or as close together as the top and the foot of a kerb. So
    // its relief is the geometric mean with what its slope would come to between two shots' neighbours. They
    // reach far across the gaps between the shots, so all that the witnesses span is allowed.
    const double relief = onLine ? std::sqrt(own.size() * own.steepest * 2 * spacing) : own.size();
    const double least = onLine ? seen.range : 0;
    doubts[wedge] = std::max({doubts[wedge], excess(relief, std::max(kMostRelief * seen.relief, least)),
                              excess(widestSwings[wedge], std::max(kMostSwing * seen.range, least))});
    unexplained[wedge] = doubts[wedge] * relief;
  }
  const std::vector<double> ringing = ringingFrom(unexplained, wedges);
  for (std::size_t wedge = 0; wedge < doubts.size(); ++wedge)
    doubts[wedge] = std::max(doubts[wedge], excess(ringing[wedge], witnessed[wedge]));
  CornerValues result(tin.mesh().triangles().size());
  for (std::size_t corner = 0; corner < wedges.ofCorner.size(); ++corner)
    result[corner / 3][corner % 3] = doubts[wedges.ofCorner[corner]];
  return result;
}

}  // namespace loft
