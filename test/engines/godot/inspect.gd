extends SceneTree
# Plays the imported level.glb. It answers the questions in walks.json in report.json, and takes a screenshot.

const SKY = Color(0.55, 0.72, 0.9)

var counts = {}
var bounds = AABB()


func _initialize():
	var navigation = Navigation.new()
	root.add_child(navigation)
	var level = load("res://level.glb").instance()
	navigation.add_child(level)
	yield(self, "physics_frame")
	yield(self, "physics_frame")
	survey(level)
	add_daylight()
	add_camera()

	var walks = []
	for ends in read_json("res://walks.json"):
		walks.append(walk(navigation, to_vector(ends[0]), to_vector(ends[1])))
	write_json("res://report.json", {"counts": counts, "walks": walks})

	yield(VisualServer, "frame_post_draw")
	yield(VisualServer, "frame_post_draw")
	var image = root.get_texture().get_data()
	image.flip_y()
	image.convert(Image.FORMAT_RGB8)
	image.save_png("res://screenshot.png")
	quit()


func survey(node):
	counts[node.get_class()] = counts.get(node.get_class(), 0) + 1
	if node is MeshInstance:
		bounds = bounds.merge(node.get_transformed_aabb())
	for child in node.get_children():
		survey(child)


# The corners of Godot's path, each with the distance down to a collision body.
func walk(navigation, from, to):
	var corners = []
	for point in navigation.get_simple_path(from, to):
		var hit = root.world.direct_space_state.intersect_ray(point + Vector3.UP, point + Vector3.DOWN * 50)
		corners.append({"at": [point.x, point.y, point.z], "drop": point.y - hit.position.y if hit else null})
	return corners


func add_daylight():
	var sun = DirectionalLight.new()
	sun.rotation_degrees = Vector3(-55, -30, 0)
	sun.light_energy = 0.8
	sun.shadow_enabled = true
	sun.directional_shadow_mode = DirectionalLight.SHADOW_ORTHOGONAL
	sun.directional_shadow_max_distance = 3 * bounds.size.length()
	sun.shadow_bias = 0.3
	root.add_child(sun)
	var surroundings = WorldEnvironment.new()
	surroundings.environment = Environment.new()
	surroundings.environment.background_mode = Environment.BG_COLOR
	surroundings.environment.background_color = SKY
	surroundings.environment.ambient_light_color = Color.white
	surroundings.environment.ambient_light_energy = 0.3
	root.add_child(surroundings)


func add_camera():
	var camera = Camera.new()
	camera.fov = 35
	camera.near = bounds.size.length() / 4
	camera.far = 3 * bounds.size.length()
	root.add_child(camera)
	var centre = bounds.position + bounds.size / 2
	camera.look_at_from_position(centre + Vector3(0.35, 0.8, 0.75) * bounds.size.length(), centre + Vector3.DOWN * bounds.size.length() / 14, Vector3.UP)


func to_vector(point):
	return Vector3(point[0], point[1], point[2])


func read_json(path):
	var file = File.new()
	file.open(path, File.READ)
	return parse_json(file.get_as_text())


func write_json(path, value):
	var file = File.new()
	file.open(path, File.WRITE)
	file.store_string(to_json(value))
	file.close()
